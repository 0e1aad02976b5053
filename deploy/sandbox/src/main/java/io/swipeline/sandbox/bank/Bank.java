package io.swipeline.sandbox.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.processes.SandboxException;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** It fetches and delivers files through the API, as a program's connection to its bank would. It remembers nothing. */
public record Bank(Http admin) {
    public static final String IBAN = "DE89370400440532013000";
    public static final Movement.Party STRANGER = new Movement.Party("A Stranger", "DE75512108001245126199");

    private static final String PREFIX = "DE3704004499";
    private static final String FILES = "/v1/bank-files";

    public record Run(int files, int paid, int rejected) {}

    /** What ledger-service needs to know of it. */
    public static Map<String, String> settings() {
        return Map.of(
                "SWIPELINE_BANK_IBAN",
                IBAN,
                "SWIPELINE_BANK_BIC",
                "COBADEFFXXX",
                "SWIPELINE_BANK_NAME",
                "Swipeline Sandbox",
                "SWIPELINE_BANK_IBAN_PREFIX",
                PREFIX,
                "SWIPELINE_BILLING_CREDITOR_ID",
                "DE98ZZZ09999999999",
                "SWIPELINE_BILLING_MANDATE_PREFIX",
                "SWIPEL");
    }

    /** A camt.054, or as a statement a camt.053. */
    public static String camt(boolean statement, List<Movement> entries) {
        return """
            <?xml version="1.0" encoding="UTF-8"?>
            <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.%1$s.001.08"><%2$s>
            <GrpHdr><MsgId>%4$s</MsgId><CreDtTm>%5$s</CreDtTm></GrpHdr>
            <%3$s><Id>%4$s</Id><Acct><Id><IBAN>%6$s</IBAN></Id></Acct>
            %7$s</%3$s></%2$s></Document>
            """.formatted(
                        statement ? "053" : "054",
                        statement ? "BkToCstmrStmt" : "BkToCstmrDbtCdtNtfctn",
                        statement ? "Stmt" : "Ntfctn",
                        Randoms.hex(12),
                        Instant.now(),
                        IBAN,
                        entries.stream().map(Movement::xml).collect(Collectors.joining()));
    }

    public JsonNode deliver(String xml) {
        return admin.with("Content-Type", "application/xml")
                .send("POST", FILES, xml.getBytes(UTF_8))
                .expect(201);
    }

    public JsonNode notifyOf(Movement... entries) {
        return deliver(camt(false, List.of(entries)));
    }

    /** Pays every file that waits, except where the other party's name contains "reject". Each entry comes in a notification, and again in a statement. */
    public Run run() {
        List<String> waiting =
                admin.get(FILES + "?waiting=true&limit=200").expect(200).findValuesAsText("id");
        int paid = 0;
        int rejected = 0;
        for (String file : waiting) {
            Map<Boolean, List<Movement>> refused = payments(file).stream()
                    .collect(Collectors.partitioningBy(one -> (one.credit() ? one.debtor() : one.creditor())
                            .name()
                            .toLowerCase(Locale.ROOT)
                            .contains("reject")));
            List<Movement> going = refused.getOrDefault(false, List.of());
            deliver(statuses(file, refused.getOrDefault(true, List.of())));
            List<Movement> entries = Stream.concat(
                            going.stream(),
                            going.stream()
                                    .filter(one -> one.creditor().iban().startsWith(PREFIX.substring(2), 4))
                                    .map(one -> one.as("I", true, null)))
                    .toList();
            deliver(camt(false, entries));
            deliver(camt(true, entries));
            admin.post(FILES + "/" + file + "/handover", Map.of()).expect(200);
            paid += going.size();
            rejected += refused.getOrDefault(true, List.of()).size();
        }
        return new Run(waiting.size(), paid, rejected);
    }

    /** The other party's bank sends back a payment from that file. */
    public JsonNode giveBack(String file, String id, String reason) {
        return notifyOf(payments(file).stream()
                .filter(one -> one.endToEndId().equals(wire(id)))
                .map(one -> one.as("R", !one.credit(), reason))
                .toArray(Movement[]::new));
    }

    private List<Movement> payments(String file) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            Element document = factory.newDocumentBuilder()
                    .parse(new InputSource(new StringReader(
                            admin.get(FILES + "/" + file + "/content").text())))
                    .getDocumentElement();
            boolean collects = document.getElementsByTagName("CdtTrfTxInf").getLength() == 0;
            NodeList all = document.getElementsByTagName(collects ? "DrctDbtTxInf" : "CdtTrfTxInf");
            List<Movement> payments = IntStream.range(0, all.getLength())
                    .mapToObj(index -> (Element) all.item(index))
                    .map(one -> new Movement(
                                    "",
                                    collects,
                                    cents(text(one, "InstdAmt")),
                                    text(one, "EndToEndId"),
                                    collects ? party(one, "Dbtr") : party(document, "Dbtr"),
                                    party(collects ? document : one, "Cdtr"),
                                    text(one, "Ustrd"),
                                    null,
                                    collects ? text(one, "MndtId") : null)
                            .as("D", collects, null))
                    .toList();
            if (!text(document, "NbOfTxs").equals(String.valueOf(payments.size()))
                    || cents(text(document, "CtrlSum"))
                            != payments.stream().mapToLong(Movement::cents).sum()) {
                throw new SandboxException("The totals of " + file + " are wrong");
            }
            return payments;
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new SandboxException("Cannot read " + file + ": " + e.getMessage());
        }
    }

    private static String statuses(String file, List<Movement> rejected) {
        return """
            <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.002.001.10"><CstmrPmtStsRpt><GrpHdr><MsgId>S-%1$s</MsgId><CreDtTm>%2$s</CreDtTm></GrpHdr>
            <OrgnlGrpInfAndSts><OrgnlMsgId>%1$s</OrgnlMsgId><OrgnlMsgNmId>pain.001.001.09</OrgnlMsgNmId><GrpSts>%3$s</GrpSts></OrgnlGrpInfAndSts>
            <OrgnlPmtInfAndSts><OrgnlPmtInfId>%1$s</OrgnlPmtInfId>%4$s</OrgnlPmtInfAndSts></CstmrPmtStsRpt></Document>
            """.formatted(
                        wire(file),
                        Instant.now(),
                        rejected.isEmpty() ? "ACCP" : "PART",
                        rejected.stream()
                                .map(
                                        one -> "<TxInfAndSts><OrgnlEndToEndId>" + one.endToEndId()
                                                + "</OrgnlEndToEndId><TxSts>RJCT</TxSts><StsRsnInf><Rsn><Cd>AC01</Cd></Rsn></StsRsnInf></TxInfAndSts>")
                                .collect(Collectors.joining()));
    }

    private static Movement.Party party(Element parent, String role) {
        return new Movement.Party(text(parent, role), text(parent, role + "Acct"));
    }

    private static String wire(String id) {
        return id.replace('_', '-').toUpperCase(Locale.ROOT);
    }

    private static long cents(String euros) {
        return new BigDecimal(euros).movePointRight(2).longValueExact();
    }

    private static String text(Element parent, String name) {
        return Optional.ofNullable(parent.getElementsByTagName(name).item(0))
                .map(node -> node.getTextContent().strip())
                .orElse("");
    }
}
