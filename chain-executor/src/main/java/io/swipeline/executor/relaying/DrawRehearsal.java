package io.swipeline.executor.relaying;

import io.swipeline.executor.contracts.Contracts;
import io.swipeline.executor.contracts.MovementContract;
import io.swipeline.executor.contracts.Result;
import io.swipeline.executor.movements.Jobs;
import io.swipeline.executor.signing.Signers;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Rehearsal;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Inbox;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.Usdc;
import jakarta.inject.Singleton;
import java.util.List;

/** Signs and stores a made-up draw in a database transaction that is rolled back. Its key is a throwaway. */
@Singleton
class DrawRehearsal implements Rehearsal {
    private final Database database;
    private final Contracts contracts;
    private final Transmitter transmitter;
    private final Publisher publisher;
    private final Rpc rpc;

    DrawRehearsal(Database database, Contracts contracts, Transmitter transmitter, Publisher publisher, Rpc rpc) {
        this.rpc = rpc;
        this.database = database;
        this.contracts = contracts;
        this.transmitter = transmitter;
        this.publisher = publisher;
    }

    @Override
    public void rehearse() {
        Key key = new Key(Signers.throwaway(), MovementKind.DRAW);
        TransactionId transaction = TransactionId.next();
        MovementRequested draw = (MovementRequested) Rehearsal.throughTheWire(new MovementRequested(
                MovementId.of(transaction, key.kind(), 1),
                transaction,
                AccountId.next(),
                key.kind(),
                1,
                key.address(),
                Usdc.ofCents(1),
                Usdc.ZERO,
                false,
                Times.now(),
                null,
                null));
        MovementContract.Call call = contracts.of(key.kind()).call(List.of(draw));
        Submission submission = Submission.of(
                key.address(),
                0,
                key.kind(),
                call,
                List.of(draw),
                transmitter.sign(key, 0, call, transmitter.market()));
        database.rehearse(tx -> {
            Inbox.admit(tx, List.of(new Received(Id.next("evt"), draw)));
            Jobs.accept(tx, List.of(draw), Times.now());
            Submissions.loads(tx, List.of(key.address()));
            Submissions.add(tx, submission);
            Submissions.open(tx, List.of(key.address()));
            Jobs jobs = Jobs.lock(tx, Submissions.get(tx, submission.id()).movements());
            MovementChanged.Receipt receipt = new MovementChanged.Receipt("0x", 0, draw.amountUnits(), Usdc.ZERO);
            jobs.put(
                    jobs.get(draw).confirmed(submission.id(), new Result.Done(draw.amountUnits(), Usdc.ZERO, receipt)));
            jobs.write();
        });
        rpc.receipt(submission.latest().hash());
        publisher.prepare(Topic.MOVEMENT_RESULTS);
    }
}
