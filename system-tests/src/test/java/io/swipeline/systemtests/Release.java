package io.swipeline.systemtests;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.state.JsonFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a released version stored, sent and answered, as {@link ReleaseRecorder} found it. */
record Release(Path folder) {
    static final Path ALL = Path.of("src/test/releases");

    /**
     * @param answers by path
     * @param shopper has collateral and no debt, so that no due date passes however old the recording is
     * @param label {@code plainLabel}, encrypted for the shopper
     */
    record Facts(
            String masterKeys,
            Map<String, JsonNode> answers,
            Cardholder shopper,
            Cardholder saver,
            long saverCents,
            String label,
            String plainLabel) {}

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.sorted().map(Release::new).toList();
        }
    }

    Path factsFile() {
        return folder.resolve("facts.json");
    }

    /** A message of each type, by its type. */
    Path eventsFile() {
        return folder.resolve("events.json");
    }

    /** The sandbox's keys, chain and stand-ins. */
    Path sandboxFile() {
        return folder.resolve("sandbox.tar.gz");
    }

    Path dumpFile(Service service) {
        return folder.resolve(service.id() + ".json");
    }

    Facts facts() {
        return JsonFiles.read(factsFile(), Facts.class).orElseThrow();
    }

    /**
     * Where {@code now} lacks a field or an element that {@code then} had, or has another value in a field that is fixed.
     * An element with an id may have moved.
     */
    static List<String> losses(String at, JsonNode then, JsonNode now, Predicate<String> isFixed) {
        List<String> found = new ArrayList<>();
        if (then.isObject() && now.isObject()) {
            then.forEachEntry((name, value) -> found.addAll(losses(at + "/" + name, value, now.path(name), isFixed)));
        } else if (then.isArray() && now.isArray()) {
            for (int i = 0; i < then.size(); i++) {
                JsonNode element = then.get(i);
                JsonNode same = element.has("id")
                        ? now.valueStream()
                                .filter(one -> element.get("id").equals(one.get("id")))
                                .findAny()
                                .orElse(now.path(-1))
                        : now.path(i);
                found.addAll(losses(at + "/" + i, element, same, isFixed));
            }
        } else if (now.isMissingNode() || (isFixed.test(at) && !then.equals(now))) {
            found.add(at + " was " + then + " and is " + (now.isMissingNode() ? "gone" : now));
        }
        return found;
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
