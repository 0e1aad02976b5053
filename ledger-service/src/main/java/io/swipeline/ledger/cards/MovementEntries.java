package io.swipeline.ledger.cards;

import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.books.Postings;
import io.swipeline.platform.events.EntryPosted;
import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Usdc;
import java.time.Instant;
import java.util.Optional;

/** The entry for a movement, and the opposite entry when a reorg takes it back. */
final class MovementEntries {

    private MovementEntries() {}

    static Optional<EntryPosted> of(MovementChanged movement, Instant now) {
        MovementChanged.Receipt receipt = movement.receipt();
        if (receipt == null) {
            return Optional.empty();
        }
        boolean undone = movement.status() == MovementChanged.Status.UNDONE;
        int sign = undone ? -1 : 1;
        Postings postings = switch (movement.kind()) {
            case DRAW -> draw(movement, receipt, LedgerAccounts.SETTLEMENT, sign);
            case PREFUND -> draw(movement, receipt, LedgerAccounts.deposit(movement.accountId()), sign);
            case RETURN -> giveBack(movement, receipt, sign);
            case REPAYMENT ->
                new Postings(Postings.USDC)
                        .move(
                                "repayment",
                                LedgerAccounts.wallet(movement.accountId()),
                                LedgerAccounts.creditLine(movement.accountId()),
                                sign * movement.amountUnits().units());
        };
        return Optional.of(new EntryPosted(
                Id.next("ent"),
                Json.name(movement.kind()) + (undone ? "_undone" : ""),
                movement.accountId(),
                movement.transactionId(),
                movement.movementId(),
                null,
                receipt.txHash(),
                postings.list(),
                now));
    }

    private static Postings draw(MovementChanged draw, MovementChanged.Receipt receipt, String receiver, int sign) {
        String line = LedgerAccounts.creditLine(draw.accountId());
        return new Postings(Postings.USDC)
                .move("draw", line, receiver, sign * receipt.transferredUnits().units())
                .move(
                        "draw",
                        line,
                        LedgerAccounts.UNDELIVERED,
                        sign
                                * draw.amountUnits()
                                        .minus(receipt.transferredUnits())
                                        .units())
                .move(
                        "fee",
                        line,
                        LedgerAccounts.HUB_FEES,
                        sign * draw.feeUnits().units());
    }

    private static Postings giveBack(MovementChanged given, MovementChanged.Receipt receipt, int sign) {
        AccountId account = given.accountId();
        String through = LedgerAccounts.returns(account);
        Usdc repaid = given.amountUnits().plus(given.feeUnits()).minus(receipt.paidOutUnits());
        return new Postings(Postings.USDC)
                .move(
                        "return",
                        LedgerAccounts.TREASURY,
                        through,
                        sign * given.amountUnits().units())
                .move(
                        "fee_refund",
                        LedgerAccounts.TREASURY,
                        through,
                        sign * given.feeUnits().units())
                .move("repayment", through, LedgerAccounts.creditLine(account), sign * repaid.units())
                .move(
                        "payout",
                        through,
                        LedgerAccounts.wallet(account),
                        sign * receipt.paidOutUnits().units());
    }
}
