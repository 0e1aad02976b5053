package io.swipeline.platform.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.messaging.Outages;
import io.swipeline.platform.problems.BodyProblems;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.CharConversionException;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns every failure of a route into a problem. */
public class ProblemMappers {
    private static final Logger LOG = Logger.getLogger(ProblemMappers.class);

    @ServerExceptionMapper
    Response problem(ProblemException failure) {
        return respond(failure.problem());
    }

    @ServerExceptionMapper
    Response invalid(ConstraintViolationException failure) {
        ConstraintViolation<?> first = Collections.min(
                failure.getConstraintViolations(),
                Comparator.comparing(one -> one.getPropertyPath().toString()));
        String field = StreamSupport.stream(first.getPropertyPath().spliterator(), false)
                .filter(node -> node.getKind() == ElementKind.PROPERTY)
                .map(jakarta.validation.Path.Node::getName)
                .collect(Collectors.joining("."));
        return respond(
                field.isEmpty()
                        ? Problem.malformedBody("is missing")
                        : Problem.invalidField(field, first.getMessage()));
    }

    @ServerExceptionMapper({JsonProcessingException.class, MismatchedInputException.class})
    Response unreadable(JsonProcessingException failure) {
        return respond(BodyProblems.describe(failure));
    }

    @ServerExceptionMapper
    Response refused(WebApplicationException failure) {
        if (failure.getCause() instanceof JsonProcessingException json) {
            return unreadable(json);
        }
        int status = failure.getResponse().getStatus();
        return respond(
                switch (status) {
                    case 404 -> Problem.notFound("route");
                    case 405 -> Problem.of(status, "method_not_allowed", "This route does not take that method");
                    case 413 -> Problem.bodyTooLarge();
                    case 415 -> Problem.of(status, "unsupported_media_type", "Send Content-Type: application/json");
                    default ->
                        Problem.of(
                                status,
                                "bad_request",
                                failure.getResponse().getStatusInfo().getReasonPhrase());
                });
    }

    @ServerExceptionMapper
    Response failed(Exception failure) {
        if (failure instanceof CharConversionException) {
            return respond(Problem.notJson(null));
        }
        LOG.error("A request failed", failure);
        return respond(Outages.causeOf(failure)
                .map(cause -> Problem.of(503, "unavailable", cause + "; try again"))
                .orElseGet(() ->
                        Problem.of(500, "internal_error", "The request failed; the service's log has the cause")));
    }

    public static Response respond(Problem problem) {
        return Response.status(problem.status())
                .type(Problem.MEDIA_TYPE)
                .header("WWW-Authenticate", problem.status() == 401 ? "Bearer" : null)
                .entity(Json.write(problem))
                .build();
    }
}
