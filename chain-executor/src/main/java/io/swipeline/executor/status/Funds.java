package io.swipeline.executor.status;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.executor.signing.Signers;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Erc20;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads what each key has to spend, and warns before one runs dry. */
@Singleton
class Funds {
    private static final Logger LOG = Logger.getLogger(Funds.class);

    private final Rpc rpc;
    private final Signers signers;
    private final ChainSettings chain;
    private final FundsSettings settings;
    private final MeterRegistry metrics;
    private final Map<WalletAddress, Balance> latest = new ConcurrentHashMap<>();
    private final Worker worker = new Worker("funds", this::watch);

    /** {@code usdc} is read for the treasury alone. */
    record Balance(
            WalletAddress address,
            MovementKind kind,
            BigInteger gasWei,
            @Nullable Usdc usdc,
            boolean low) {}

    Funds(Rpc rpc, Signers signers, ChainSettings chain, FundsSettings settings, MeterRegistry metrics) {
        this.rpc = rpc;
        this.signers = signers;
        this.chain = chain;
        this.settings = settings;
        this.metrics = metrics;
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    void stop(@Observes ShutdownEvent event) {
        worker.close();
    }

    List<Balance> read() {
        List<Balance> balances = MovementKind.ofKeys().stream()
                .flatMap(kind -> signers.of(kind).stream().map(signer -> balance(signer.address(), kind)))
                .toList();
        balances.forEach(this::note);
        return balances;
    }

    private Duration watch() {
        read();
        return settings.checkEvery();
    }

    private Balance balance(WalletAddress address, MovementKind kind) {
        BigInteger gas = rpc.balance(address);
        Usdc usdc = kind == MovementKind.RETURN ? Erc20.balance(rpc, chain.usdc(), address) : null;
        boolean low = gas.compareTo(settings.lowGasWei()) < 0
                || (usdc != null && Usdc.ofCents(settings.lowTreasuryCents()).exceeds(usdc));
        return new Balance(address, kind, gas, usdc, low);
    }

    private void note(Balance balance) {
        Balance before = latest.put(balance.address(), balance);
        if (before == null) {
            gauge("swipeline.key.gas.wei", balance.address(), Balance::gasWei);
            gauge("swipeline.key.low", balance.address(), now -> now.low() ? 1 : 0);
            if (balance.usdc() != null) {
                gauge(
                        "swipeline.treasury.usdc",
                        balance.address(),
                        now -> requireNonNull(now.usdc()).tokens());
            }
        }
        if (balance.low() && (before == null || !before.low())) {
            String usdc = balance.usdc() == null
                    ? ""
                    : " and " + balance.usdc().tokens().toPlainString() + " USDC";
            LOG.warnf("%s is running dry: it has %s wei%s", balance.address(), balance.gasWei(), usdc);
        }
    }

    private void gauge(String name, WalletAddress address, Function<Balance, Number> figure) {
        Gauge.builder(name, () -> figure.apply(requireNonNull(latest.get(address))))
                .tag("address", address.value())
                .register(metrics);
    }
}
