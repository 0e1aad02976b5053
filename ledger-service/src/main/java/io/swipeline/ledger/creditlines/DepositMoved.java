package io.swipeline.ledger.creditlines;

import io.swipeline.platform.events.DepositChanged;
import io.swipeline.platform.events.DepositTransfer;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.WithdrawalChanged;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Usdc;
import java.util.Optional;

/** A deposit or a withdrawal that has happened. Several events can tell of it, all under one {@code id}. */
record DepositMoved(String id, AccountId accountId, DepositTransfer transfer, boolean arrived) {

    static Optional<DepositMoved> of(Message message) {
        if (message instanceof DepositChanged deposit && deposit.transfer() != null) {
            return Optional.of(new DepositMoved(deposit.depositId(), deposit.accountId(), deposit.transfer(), true));
        } else if (message instanceof WithdrawalChanged withdrawal && withdrawal.transfer() != null) {
            return Optional.of(
                    new DepositMoved(withdrawal.withdrawalId(), withdrawal.accountId(), withdrawal.transfer(), false));
        }
        return Optional.empty();
    }

    Usdc change() {
        return arrived ? transfer.amountUnits() : Usdc.ZERO.minus(transfer.amountUnits());
    }
}
