package io.swipeline.sandbox.cli;

import io.swipeline.sandbox.deadletters.DeadLetterBox;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "dead-letters", description = "Lists the messages that were set aside, or sends them again.")
final class DeadLettersCommand implements Callable<Integer> {

    @Option(names = "--replay", description = "Send each to its own topic again.")
    private boolean replay;

    @Mixin
    private final KafkaFlags kafka = new KafkaFlags();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Consumer<DeadLetterBox.Letter> print =
                letter -> System.out.printf("%s  %s  %s%n", letter.id(), letter.topic(), letter.cause());
        return kafka.connect(connection -> {
            DeadLetterBox box = new DeadLetterBox(connection);
            int count = (replay ? box.replay(print) : box.list(print)).size();
            System.out.printf("%d %s%n", count, replay ? "replayed" : "waiting");
        });
    }
}
