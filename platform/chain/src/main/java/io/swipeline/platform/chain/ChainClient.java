package io.swipeline.platform.chain;

import io.quarkus.runtime.Startup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

class ChainClient {

    /** Refuses to start against another chain. An endpoint that is merely down is checked when it comes back. */
    @Startup
    @Produces
    @Singleton
    Rpc rpc(ChainSettings settings) {
        Rpc rpc = new Rpc(settings.rpcUrls(), settings.id(), settings.rpcTimeout());
        rpc.checkChainIds();
        return rpc;
    }
}
