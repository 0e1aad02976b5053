package io.swipeline.lifecycle.onboarding;

import io.swipeline.lifecycle.businesses.Clerk;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/businesses/{businessId}/onboarding")
public class OnboardingResource {
    private final Clerk clerk;
    private final Standing standing;

    OnboardingResource(Clerk clerk, Standing standing) {
        this.clerk = clerk;
        this.standing = standing;
    }

    @GET
    @Operation(operationId = "getOnboarding", summary = "List all that a business still lacks")
    public Onboarding get(@RestPath String businessId) {
        return clerk.read(businessId, standing::of);
    }
}
