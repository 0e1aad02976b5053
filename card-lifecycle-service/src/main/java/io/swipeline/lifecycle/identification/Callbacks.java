package io.swipeline.lifecycle.identification;

import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.internal.CheckNotice;
import io.swipeline.platform.store.Tx;

public final class Callbacks {

    private Callbacks() {}

    /** Has the provider asked. An id that is not ours ends there. */
    public static void heardOf(Tx tx, CheckNotice notice) {
        Errands.schedule(
                tx,
                notice.source() == CheckNotice.Source.IDENTITY ? PersonIdentification.ERRAND : RegisterErrand.KIND,
                notice.identificationId());
    }
}
