package org.beacon112.ejb.psap;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.beacon112.persistence.outage.DatabaseDownException;
import org.beacon112.persistence.outage.Spool;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.FencedException;
import org.beacon112.persistence.psap.Message;

/** The journal, the spool and the snapshot together. */
class JournalTest {
    enum Event {
        TEXT,
        REPEATED_TEXT,
        REPLY,
        DATABASE_STOPS,
        DATABASE_STOPS_IN_A_COMMIT,
        DATABASE_RETURNS,
        REPLAY,
        SNAPSHOT,
        CRASH
    }

    private SpoolingPsap psap;

    @BeforeTry
    void start() {
        psap = new SpoolingPsap();
        psap.write(1, "1");
        psap.writeSnapshot();
    }

    @AfterTry
    void stop() {
        psap.close();
    }

    @Property(tries = 200, seed = "112")
    void whatWasAcknowledgedIsStoredOnceInOneConversation(@ForAll @Size(min = 10, max = 30) List<Event> events) {
        List<String> acknowledged = new ArrayList<>(List.of("1"));
        int id = 1;
        for (Event event : events) {
            switch (event) {
                case TEXT -> {
                    id++;
                    assertThat(psap.write(id, "" + id)).isEqualTo(Receipt.ACCEPTED);
                    acknowledged.add("" + id);
                }
                case REPEATED_TEXT -> assertThat(psap.write(id, "" + id)).isEqualTo(Receipt.ACCEPTED);
                case REPLY -> {
                    psap.reply("reply " + acknowledged.size());
                    acknowledged.add("reply " + acknowledged.size());
                }
                case DATABASE_STOPS -> psap.outage.up = false;
                case DATABASE_STOPS_IN_A_COMMIT -> psap.database.stopsInCommit = true;
                case DATABASE_RETURNS -> psap.outage.up = true;
                case REPLAY -> psap.recover();
                case SNAPSHOT -> psap.writeSnapshot();
                case CRASH -> psap.crash();
            }
        }
        psap.database.stopsInCommit = false;
        psap.recover();

        assertThat(psap.database.texts()).containsExactlyInAnyOrderElementsOf(acknowledged);
        assertThat(psap.database.conversations).hasSize(1);
        assertThat(psap.outage.spooler.spool().isEmpty()).isTrue();
    }

    @Example
    void theDeskHasWhatWasSaidBeforeARestartAndDuringTheOutage() {
        psap.write(2, "2");
        psap.crash();
        psap.recover();
        psap.outage.up = false;
        psap.write(3, "3");

        assertThat(psap.shown()).containsExactly("1", "2", "3");
        psap.outage.up = true;
        assertThat(psap.database.texts()).containsExactly("1", "2");
        assertThat(psap.shown()).containsExactly("1", "2", "3");
    }

    @Example
    void beyondTheBudgetTheOldestGoAndTheDeskIsTold() {
        psap.budget = 5000;
        psap.crash();
        psap.outage.up = false;
        IntStream.rangeClosed(2, 40).forEach(id -> psap.write(id, "" + id));

        assertThat(psap.recall.weight()).isLessThanOrEqualTo(5000);
        assertThat(psap.shown()).endsWith("39", "40").doesNotContain("2");
        assertThat(CallerData.of(psap.transcripts.shown(psap.id()).data()).faults())
                .singleElement()
                .asString()
                .contains("of the earlier messages cannot be shown");
        assertThatThrownBy(() -> psap.transcripts.handedOver(psap.id())).isInstanceOf(DatabaseDownException.class);
        psap.recover();
        assertThat(psap.shown()).hasSize(40);
    }

    @Example
    void aFileThatIsReplayedAgainUndoesNothing() throws IOException {
        psap.outage.up = false;
        psap.write(2, "2");
        Path file = Spool.files(psap.outage.data).get(0);
        byte[] content = Files.readAllBytes(file);
        psap.recover();
        psap.reply("later");
        Files.write(file, content);
        psap.crash();
        psap.recover();

        assertThat(psap.database.texts()).containsExactly("1", "2", "later");
        assertThat(psap.database.conversations.get(psap.id()).state()).isEqualTo(Conversation.State.ACTIVE);
    }

    @Example
    void poisonedAndDamagedRecordsAreSetAsideAndTheRestIsStored() throws IOException {
        psap.outage.up = false;
        psap.write(2, FakeDatabase.POISON);
        psap.write(3, "harmed");
        psap.write(4, "4");
        Path file = Spool.files(psap.outage.data).get(0);
        Files.writeString(file, Files.readString(file).replace("harmed", "harmeD"));
        psap.recover();

        assertThat(psap.database.texts()).containsExactly("1", "4");
        assertThat(psap.outage.spooler.aside().files()).hasSize(2);
        assertThat(psap.outage.spooler.spool().isEmpty()).isTrue();
    }

    @Example
    void whatTheDatabaseRefusesIsNotSpooled() {
        assertThat(psap.write(2, FakeDatabase.POISON)).isEqualTo(Receipt.NOT_STORED);
        assertThat(psap.outage.spooler.spool().isEmpty()).isTrue();
    }

    @Example
    void aSpoolThatCannotBeWrittenCostsNothingUntilTheDatabaseStops() throws IOException {
        psap.outage.blockSpool();
        assertThat(psap.write(2, "2")).isEqualTo(Receipt.ACCEPTED);
        psap.outage.up = false;
        assertThat(psap.write(3, "3")).isEqualTo(Receipt.NOT_STORED);
        psap.outage.up = true;
        assertThat(psap.write(3, "3")).isEqualTo(Receipt.ACCEPTED);

        assertThat(psap.database.texts()).containsExactly("1", "2", "3");
    }

    @Example
    void aFencedChangeFailsAndIsNotSpooled() {
        psap.database.taken.add(psap.id());

        assertThatThrownBy(() -> psap.reply("too late")).hasCauseInstanceOf(FencedException.class);
        assertThat(psap.outage.spooler.spool().isEmpty()).isTrue();
    }

    @Example
    void fencedChangesStayInTheSpoolUntilTheyAreMerged() {
        psap.outage.up = false;
        psap.write(2, "2");
        psap.write(3, "3");
        psap.database.taken.add(psap.id());
        psap.strays = changes -> failedFuture(new IllegalStateException());
        psap.recover();
        assertThat(psap.outage.spooler.spool().records()).isEqualTo(2);

        List<Change> merged = new ArrayList<>();
        psap.strays = changes -> {
            merged.addAll(changes);
            return completedFuture(null);
        };
        psap.recover();

        assertThat(merged)
                .flatExtracting(Change::added)
                .extracting(Message::text)
                .containsExactly("2", "3");
        assertThat(psap.database.texts()).containsExactly("1");
        assertThat(psap.outage.spooler.spool().isEmpty()).isTrue();
    }

    @Example
    void aChatThatTheSnapshotLacksGoesOnInANewConversationAndTheOldIsClosed() throws IOException {
        UUID old = psap.id();
        Files.delete(psap.outage.data.resolve("snapshot/conversations"));
        psap.outage.up = false;
        psap.crash();
        psap.write(2, "2");
        psap.recover();
        psap.write(3, "3");

        assertThat(psap.shown()).containsExactly("2", "3");
        assertThat(psap.database.conversations.get(old).handling().outcome())
                .isEqualTo(Conversation.Outcome.INTERRUPTED);
    }
}
