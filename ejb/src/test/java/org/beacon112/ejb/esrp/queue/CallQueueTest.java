package org.beacon112.ejb.esrp.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.beacon112.ejb.esrp.queue.Ticket.Turn;
import org.beacon112.persistence.queue.QueueMode;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.event.QueueState.State;
import org.junit.jupiter.api.Test;

class CallQueueTest {
    private static final String A = "sip:a@x";
    private static final String B = "sip:b@x";

    private final TestQueue rig = new TestQueue("pool", 4, Duration.ofSeconds(60));
    private final CallQueue queue = rig.queue;

    private Ticket call(int priority) {
        return queue.enter(priority, false, false);
    }

    private static Turn turn(Ticket ticket) {
        return ticket.turn().getNow(null);
    }

    private static Turn offered(String dequeuer) {
        return new Turn.Offered(dequeuer);
    }

    @Test
    void theHighestPreferenceTakesAllAndEqualsTakeTurns() {
        rig.register("sip:spare@x", 4, 60);
        rig.register(A, 5, 60);
        rig.register(B, 5, 60);
        List<Turn> turns = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            turns.add(turn(call(1)));
            rig.register(B, 5, 60);
        }
        assertThat(turns).containsExactly(offered(A), offered(B), offered(A), offered(B));
    }

    @Test
    void aRefusalLeadsToTheNextDequeuerAndLastToTheDesk() {
        TestQueue desk = new TestQueue("bern", 2, Duration.ZERO, "bern");
        desk.register(A, 1, 60);
        desk.register(B, 2, 60);
        Ticket ticket = desk.queue.enter(1, true, false);
        assertThat(turn(ticket)).isEqualTo(offered(B));
        assertThat(desk.queue.putBack(ticket, B, true)).isCompletedWithValue(offered(A));
        assertThat(desk.queue.putBack(ticket, A, false)).isCompletedWithValue(offered("bern"));
        desk.atDesk = 2;
        desk.known.put(A, Availability.GONE);
        desk.known.put(B, Availability.BUSY);
        assertThat(turn(desk.queue.enter(1, true, false))).isEqualTo(new Turn.Refused(State.FULL));
        assertThat(turn(desk.queue.enter(1, true, true))).isInstanceOf(Turn.Offered.class);
    }

    @Test
    void aFullDeskKeepsNoCallFromAFreeDequeuer() {
        TestQueue desk = new TestQueue("bern", 2, Duration.ZERO, "bern");
        desk.atDesk = 2;
        desk.known.put("bern", Availability.BUSY);
        desk.register(A, 1, 60);
        Ticket ticket = desk.queue.enter(1, false, false);
        assertThat(turn(ticket)).isEqualTo(offered(A));
        assertThat(desk.queue.putBack(ticket, A, true)).isCompletedWithValue(new Turn.Refused(State.FULL));
    }

    @Test
    void waitingCallsLeaveByPriorityThenByAgeAndOneAtATime() {
        rig.register(A, 1, 600);
        Ticket first = call(1);
        assertThat(queue.putBack(first, A, true)).isNotDone();
        Ticket low = call(0);
        Ticket second = call(1);
        Ticket critical = call(2);
        assertThat(queue.state()).isEqualTo(new QueueState("sip:pool@esrp.example", 4, 4, State.FULL));
        assertThat(turn(call(2))).isEqualTo(new Turn.Refused(State.FULL));

        rig.pass(CallQueue.PAUSE);
        assertThat(queue.putBack(critical, A, true)).as("back at the head").isNotDone();
        rig.pass(CallQueue.PAUSE);
        List<Ticket> order = List.of(critical, first, second, low);
        for (int i = 0; i < order.size(); i++) {
            assertThat(turn(order.get(i))).isEqualTo(offered(A));
            assertThat(order.subList(i + 1, order.size()))
                    .allMatch(later -> !later.turn().isDone());
            queue.leave(order.get(i));
        }
        assertThat(List.of(call(1), call(1))).allMatch(ticket -> ticket.turn().isDone());
    }

    @Test
    void anOfferOfWhichNothingIsHeardHoldsNoOneUpForLong() {
        rig.register(A, 1, 600);
        rig.known.put(A, Availability.BUSY);
        call(1);
        Ticket next = call(1);
        rig.known.clear();
        rig.pass(CallQueue.PAUSE);
        assertThat(next.turn()).isNotDone();
        rig.pass(Duration.ofSeconds(4));
        assertThat(turn(next)).isEqualTo(offered(A));
    }

    @Test
    void aWaitEndsAndSoonerForAMessage() {
        rig.register(A, 1, 600);
        rig.known.put(A, Availability.BUSY);
        Ticket call = call(1);
        Ticket message = queue.enter(1, true, false);
        rig.pass(Duration.ofSeconds(20));
        assertThat(turn(message)).isEqualTo(new Turn.Refused(State.FULL));
        assertThat(call.turn()).isNotDone();
        rig.pass(Duration.ofSeconds(40));
        assertThat(turn(call)).isEqualTo(new Turn.Refused(State.FULL));
    }

    @Test
    void callsDoNotWaitForDequeuersThatHaveGone() {
        rig.register(A, 1, 5);
        rig.known.put(A, Availability.BUSY);
        List<Ticket> waiting = List.of(call(1), call(1));
        rig.pass(Duration.ofSeconds(5));
        assertThat(waiting).extracting(CallQueueTest::turn).containsOnly(new Turn.Refused(State.INACTIVE));
        assertThat(queue.registrations()).isEmpty();
    }

    @Test
    void aSilentDequeuerIsSkippedAndARefusingOneAskedLast() {
        rig.register("sip:silent@x", 5, 60);
        rig.register(A, 4, 60);
        rig.register(B, 1, 60);
        rig.known.putAll(Map.of("sip:silent@x", Availability.GONE, A, Availability.REFUSING));
        Ticket ticket = call(1);
        assertThat(turn(ticket)).isEqualTo(offered(B));
        assertThat(queue.putBack(ticket, B, false)).isCompletedWithValue(offered(A));
        assertThat(queue.putBack(ticket, A, false)).isCompletedWithValue(new Turn.Refused(State.INACTIVE));
    }

    @Test
    void theStateFollowsDequeuersAndManagement() {
        assertThat(queue.state().state()).isEqualTo(State.INACTIVE);
        rig.register(A, 1, 600);
        assertThat(queue.state().state()).isEqualTo(State.ACTIVE);
        rig.setMode(QueueMode.STANDBY);
        assertThat(queue.state().state()).isEqualTo(State.STANDBY);
        assertThat(turn(call(1))).isEqualTo(offered(A));
        assertThat(queue.state().state()).isEqualTo(State.ACTIVE);
        rig.pass(Duration.ofMinutes(1));
        assertThat(queue.state().state()).isEqualTo(State.STANDBY);

        rig.known.put(A, Availability.BUSY);
        Ticket waiting = call(1);
        rig.setMode(QueueMode.DISABLED);
        rig.pass(Duration.ZERO);
        assertThat(List.of(turn(waiting), turn(call(1)))).containsOnly(new Turn.Refused(State.DISABLED));
    }

    @Test
    void dequeuersAreBoundedAndAMemberOutlivesItsRegistration() {
        TestQueue with = new TestQueue("pool", 1, Duration.ZERO, A);
        with.register(A, 5, 10);
        for (int i = 1; i < Dequeuers.MAX; i++) {
            assertThat(with.register("sip:" + i + "@x", 1, 10)).isTrue();
        }
        assertThat(with.register(B, 1, 10)).isFalse();
        assertThat(with.register(A, 5, 10)).isTrue();
        with.pass(Duration.ofSeconds(10));
        assertThat(with.queue.dequeuers()).isEqualTo(Map.of(A, 1));
    }
}
