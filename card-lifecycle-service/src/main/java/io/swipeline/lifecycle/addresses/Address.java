package io.swipeline.lifecycle.addresses;

import io.swipeline.platform.api.Text;
import io.swipeline.platform.values.Country;
import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;

public record Address(
        @NotNull @Text String line1,
        @Text @Nullable String line2,
        @NotNull @Text(max = 100) String city,
        @NotNull @Text(max = 100) String region,
        @NotNull @Text(max = 20) String postalCode,
        @NotNull Country country) {}
