package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.sandbox.processes.Commands;
import io.swipeline.sandbox.runtime.Options;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Order(World.BEFORE)
class PackageIT {

    @Test
    void unpackedAnywhereItRunsTheDemo(@TempDir Path temporary) throws Exception {
        Path folder = Files.createDirectory(temporary.resolve("any where"));
        String name = "swipeline-" + System.getProperty("swipeline.version");
        Commands.run(List.of(
                "tar",
                "-xzf",
                Options.home()
                        .resolve("deploy/package/target/" + name + ".tar.gz")
                        .toString(),
                "-C",
                folder.toString()));

        assertThat(Cli.run(List.of(folder.resolve(name + "/bin/swipeline").toString(), "demo"))
                        .succeeded())
                .contains("The books match the chain");
    }
}
