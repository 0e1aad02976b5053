package io.swipeline.lifecycle.issuing;

import io.swipeline.platform.api.ProblemMappers;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

class RefusalMapper {

    @ServerExceptionMapper
    Response refused(Refusal refusal) {
        return ProblemMappers.respond(Refusal.problem(refusal.getMessage()));
    }
}
