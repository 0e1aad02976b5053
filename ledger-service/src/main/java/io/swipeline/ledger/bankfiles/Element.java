package io.swipeline.ledger.bankfiles;

import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.values.Money;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Part of a message, of whichever version. Paths are names with slashes between. Prowide's models are each of one version, and
 * its reader for any version loses the text before an entity, so this uses the JDK's parser.
 */
record Element(org.w3c.dom.Element node) {

    static Element parse(String xml) {
        if (xml.contains("<!DOCTYPE")) {
            throw refusal("The file has a DOCTYPE, which is not allowed");
        }
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "50");
            DocumentBuilder parser = factory.newDocumentBuilder();
            // Its own handler would print the complaint.
            parser.setErrorHandler(new DefaultHandler());
            return new Element(parser.parse(new InputSource(new StringReader(xml.stripLeading())))
                    .getDocumentElement());
        } catch (SAXException | IOException e) {
            throw refusal("The file is not well-formed XML, or is cut short");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    static ProblemException refusal(String detail) {
        return Problem.of(400, "invalid_file", detail + ". Nothing was imported.")
                .exception();
    }

    List<Element> all(String path) {
        Stream<Element> found = Stream.of(this);
        for (String name : path.split("/", -1)) {
            found = found.flatMap(parent -> parent.children(name));
        }
        return found.toList();
    }

    /** At the first of the paths that has any. Empty if none has. */
    String text(String... paths) {
        return Stream.of(paths)
                .map(path -> all(path).stream()
                        .map(one -> one.node.getTextContent())
                        .collect(Collectors.joining(" "))
                        .replaceAll("[\\s\\p{Cntrl}]+", " ")
                        .strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Empty if there is none at these paths. Throws unless it is in whole cents of euros. */
    Optional<Long> cents(String... paths) {
        return Stream.of(paths).flatMap(path -> all(path).stream()).findFirst().map(amount -> {
            String text = amount.node.getTextContent().strip();
            if (!Money.EUR.equalsIgnoreCase(amount.node.getAttribute("Ccy"))
                    || !text.matches("\\d{1,9}(\\.\\d{0,2}0{0,3})?")) {
                throw refusal("The amount of each " + node.getLocalName()
                        + " must be in EUR, in whole cents, and under a billion");
            }
            return new BigDecimal(text).movePointRight(2).longValueExact();
        });
    }

    private Stream<Element> children(String name) {
        return Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNextSibling)
                .filter(child -> name.equals(child.getLocalName()))
                .map(child -> new Element((org.w3c.dom.Element) child));
    }
}
