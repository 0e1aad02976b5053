package io.swipeline.lifecycle.onboarding;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.Businesses;
import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.lifecycle.businesses.DueDiligence;
import io.swipeline.lifecycle.businesses.Profile;
import io.swipeline.lifecycle.documents.Documents;
import io.swipeline.lifecycle.identification.BusinessIdentification;
import io.swipeline.lifecycle.identification.Paperwork;
import io.swipeline.lifecycle.identification.Progress;
import io.swipeline.lifecycle.identification.Screening;
import io.swipeline.lifecycle.ownership.Structure;
import io.swipeline.lifecycle.people.People;
import io.swipeline.lifecycle.staff.Staff;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.internal.BusinessStanding;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Moves a business's identification on, has its people screened, and tells ledger-service of any change. */
@Singleton
class Standing implements Errand {
    private final Database database;
    private final People people;
    private final Paperwork paperwork;
    private final Staff staff;

    private record Told(BusinessId id, BusinessStanding standing) {}

    Standing(Database database, People people, Paperwork paperwork, Staff staff) {
        this.database = database;
        this.people = people;
        this.paperwork = paperwork;
        this.staff = staff;
    }

    Onboarding of(Tx tx, Business business) {
        return new Checklist(tx, new Structure(tx, business), people).run(paperwork, staff);
    }

    @Override
    public String kind() {
        return Businesses.STANDING;
    }

    @Override
    public Optional<Instant> run(String id) {
        return database.call(tx -> {
            Business business = Businesses.lock(tx, new BusinessId(id));
            Profile profile = business.profile();
            if (profile == null) {
                return DONE;
            }
            Structure structure = new Structure(tx, business);
            Optional<BusinessIdentification> latest =
                    BusinessIdentification.latest(tx, business.id()).map(one -> Progress.follow(tx, one, structure));
            Checklist checklist = new Checklist(tx, structure, people);
            Onboarding now = checklist.run(paperwork, staff);
            checklist.screened().forEach((subject, result) -> {
                if (latest.isPresent() && result == DueDiligence.PENDING) {
                    Errands.schedule(tx, Screening.KIND, subject);
                }
            });
            tell(
                    tx,
                    new BusinessStanding(
                            business.id(),
                            business.name(),
                            profile.foundedOn(),
                            now.beforeFinalization(),
                            now.missing().stream().anyMatch(Onboarding.Requirement::refused),
                            Documents.latest(tx, business.id(), DocumentType.B2B_MANDATE)
                                    .orElse(null),
                            now.lacks(Checklist.TAX),
                            checklist.acting(),
                            0));
            return latest.filter(one -> one.status().isOpen())
                    .map(one -> one.deadline().plusSeconds(1));
        });
    }

    private static void tell(Tx tx, BusinessStanding now) {
        Optional<BusinessStanding> last = tx.find(Told.class, "SELECT * FROM told_standings WHERE id = ?", now.id())
                .map(Told::standing);
        if (last.filter(told -> told.withVersion(0).equals(now)).isEmpty()) {
            BusinessStanding next =
                    now.withVersion(last.map(BusinessStanding::version).orElse(0L) + 1);
            tx.save("told_standings", "id", List.of(new Told(now.id(), next)));
            tx.publish(next);
        }
    }
}
