package io.swipeline.lifecycle.secrets;

import io.swipeline.platform.values.CardId;
import java.time.Instant;
import java.util.List;

/**
 * The audit record of one reveal or one change of a PIN.
 *
 * @param caller {@code admin}, {@code program}, or a session's id
 * @param provenBy the id of the confirmation or of the device
 */
public record SecretAccess(
        String id, CardId cardId, Kind kind, List<Secret> secrets, String caller, String provenBy, Instant at) {

    public enum Kind {
        SESSION,
        DATA_KEY,
        SECURE_VIEW,
        PIN_CHANGE
    }
}
