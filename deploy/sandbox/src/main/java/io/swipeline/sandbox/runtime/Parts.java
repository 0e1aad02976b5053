package io.swipeline.sandbox.runtime;

import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bank.Clock;
import io.swipeline.sandbox.cardholders.Cardholders;
import io.swipeline.sandbox.cardholders.Companies;
import io.swipeline.sandbox.cardholders.Savers;
import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.infrastructure.Databases;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.services.Environment;
import io.swipeline.sandbox.services.Providers;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.web.Link;
import java.net.URI;
import java.util.List;

/** The parts of a sandbox that has started. The links are in use only if it was started with faults. {@code owner} owns the hub and the operator. */
public record Parts(
        Credentials credentials,
        Databases postgres,
        Kafka kafka,
        Anvil anvil,
        Hub hub,
        Wallet owner,
        Environment environment,
        List<Link> rpcLinks,
        Link sprinterLink,
        URI sprinterUrl,
        URI baseUrl) {

    public Http api() {
        return new Http(baseUrl).withKey(credentials.apiKey());
    }

    public Http admin() {
        return api().withKey(credentials.adminKey());
    }

    public Bank bank() {
        return new Bank(admin());
    }

    public Clock clock() {
        return new Clock(postgres);
    }

    public Savers savers() {
        return new Savers(cardholders(), anvil, api());
    }

    public Companies companies() {
        return new Companies(cardholders(), anvil, providers().identity(), api(), admin());
    }

    public Providers providers() {
        return environment.providers();
    }

    public Cardholders cardholders() {
        return new Cardholders(anvil, hub, api());
    }

    public Issuer issuer(String name) {
        return new Issuer(name, credentials.issuer(name), baseUrl);
    }
}
