package org.beacon112.sip.container.stack;

import gov.nist.core.CommonLogger;
import gov.nist.javax.sip.ListeningPointImpl;
import gov.nist.javax.sip.SipProviderImpl;
import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.MessageProcessor;
import gov.nist.javax.sip.stack.SIPClientTransaction;
import gov.nist.javax.sip.stack.SIPServerTransaction;
import gov.nist.javax.sip.stack.SIPTransaction;
import gov.nist.javax.sip.stack.ServerRequestInterface;
import gov.nist.javax.sip.stack.ServerResponseInterface;
import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TooManyListenersException;
import java.util.function.Predicate;
import javax.sip.DialogTerminatedEvent;
import javax.sip.InvalidArgumentException;
import javax.sip.SipException;
import javax.sip.SipListener;
import javax.sip.Transaction;
import javax.sip.TransactionState;
import javax.sip.address.Hop;
import javax.sip.message.Request;
import org.beacon112.sip.container.ContainerConfig;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Load;
import org.beacon112.sip.container.Screen;
import org.beacon112.sip.container.Transport;
import org.beacon112.sip.container.log.StackLog;
import org.beacon112.sip.container.transport.Network;
import org.beacon112.sip.container.wire.ReceivedRequest;
import org.jspecify.annotations.Nullable;

/** JAIN-SIP's transactions and dialogs on Netty transports, with no thread of their own. */
public final class JainStack extends SipStackImpl {
    private static final MessageProcessor[] NO_PROCESSORS = {};

    private final Map<Transport, MessageProcessor> processors = new EnumMap<>(Transport.class);
    private final Lanes lanes;
    private final Network network;
    private final Locator locator;
    private final OwnAddresses ownAddresses;
    private final SipProviderImpl provider;
    private final Room room = new Room(Runtime.getRuntime().maxMemory());
    private final Answered answered = new Answered(Runtime.getRuntime().maxMemory() / 8, System::nanoTime);
    private final Gate gate;
    private Predicate<SIPRequest> proxiedDialog = request -> false;
    private Predicate<SIPResponse> lateSuccess = response -> false;
    private boolean reentrant;

    public JainStack(ContainerConfig config, Map<String, Screen> screens, EventLoopGroup loops)
            throws IOException, SipException, InvalidArgumentException {
        super(properties());
        setMessageProcessorFactory(NettyProcessor::new);
        provider = createProvider();
        // The constructor started a thread for queued events. It ends only when an event wakes it.
        getEventScanner().forceStop();
        provider.handleEvent(new DialogTerminatedEvent(provider, null), null);
        reentrant = true;
        lanes = new Lanes(loops);
        network = new Network(config, loops, new Arrivals(this));
        locator = new Locator(network, config.listeners());
        ownAddresses = new OwnAddresses(config, screens);
        gate = new Gate(new Screens(screens, ownAddresses), room, new Delays(loops));
    }

    private static Properties properties() {
        CommonLogger.legacyLogger = new StackLog();
        Properties properties = new Properties();
        properties.setProperty("javax.sip.STACK_NAME", "beacon112");
        properties.setProperty("javax.sip.AUTOMATIC_DIALOG_SUPPORT", "off");
        properties.setProperty("gov.nist.javax.sip.AUTOMATIC_DIALOG_ERROR_HANDLING", "false");
        properties.setProperty("gov.nist.javax.sip.STACK_LOGGER", StackLog.class.getName());
        properties.setProperty("gov.nist.javax.sip.SERVER_LOGGER", StackLog.class.getName());
        properties.setProperty("gov.nist.javax.sip.TIMER_CLASS_NAME", LaneTimer.class.getName());
        properties.setProperty("gov.nist.javax.sip.DELIVER_UNSOLICITED_NOTIFY", "true");
        properties.setProperty("gov.nist.javax.sip.LINGER_TIMER", "32"); // as timer L of RFC 6026
        return properties;
    }

    private SipProviderImpl createProvider() throws SipException, InvalidArgumentException {
        SipProviderImpl created = null;
        for (Transport transport : Transport.values()) {
            ListeningPointImpl point = (ListeningPointImpl) createListeningPoint("0.0.0.0", 5060, transport.name());
            processors.put(transport, point.getMessageProcessor());
            if (created == null) {
                created = (SipProviderImpl) createSipProvider(point);
            }
            created.addListeningPoint(point);
        }
        return Objects.requireNonNull(created);
    }

    /**
     * @param lateSuccess sees each 2xx to an INVITE first, and says whether it has dealt with it
     * @param proxiedDialog says whether a request belongs to a dialog that the listener proxies
     */
    public void listen(SipListener listener, Predicate<SIPResponse> lateSuccess, Predicate<SIPRequest> proxiedDialog)
            throws TooManyListenersException {
        this.proxiedDialog = proxiedDialog;
        this.lateSuccess = lateSuccess;
        provider.addSipListener(listener);
    }

    public Lanes lanes() {
        return lanes;
    }

    public Network network() {
        return network;
    }

    public OwnAddresses ownAddresses() {
        return ownAddresses;
    }

    public SipProviderImpl provider() {
        return provider;
    }

    public Delays delays() {
        return gate.delays();
    }

    public Load load() {
        return gate.load(network.hasBacklog());
    }

    /** Whether its peers are shown no hop behind the container. */
    public boolean isScreened(Listener listener) {
        return screens().of(listener) != null;
    }

    Screens screens() {
        return gate.screens();
    }

    Locator locator() {
        return locator;
    }

    Answered answered() {
        return answered;
    }

    /** For an INVITE whose call is over. Call it in the lane. */
    public static void retire(SIPRequest invite) {
        if (invite.getTransaction() instanceof FlowServerTransaction transaction) {
            transaction.retire();
        }
    }

    /** Call now and then. */
    public void sweep() {
        answered.expire();
    }

    MessageProcessor processor(Transport transport) {
        return Objects.requireNonNull(processors.get(transport));
    }

    /** Whether the transaction still lacks its final response. */
    public static boolean isPending(Transaction transaction) {
        TransactionState state = transaction.getState();
        return state == null
                || state.equals(TransactionState.CALLING)
                || state.equals(TransactionState.TRYING)
                || state.equals(TransactionState.PROCEEDING);
    }

    void deliver(SIPRequest request, Inbound channel, int size) {
        if (isNew(request)
                && (isAnswered(request, channel) || !gate.admits(request, channel, size, isInDialog(request)))) {
            return;
        }
        noteSource(request, channel);
        ServerRequestInterface transaction = newSIPServerRequest(request, channel);
        if (transaction != null) {
            try {
                transaction.processRequest(request, channel);
            } finally {
                ((SIPTransaction) transaction).releaseSem();
                if (findTransaction(request.getTransactionId(), true) != null) {
                    room.take(request.getTransactionId(), size);
                }
            }
        }
    }

    private boolean isNew(SIPRequest request) {
        return !request.getMethod().equals(Request.ACK)
                && findTransaction(request.getTransactionId(), true) == null
                && !(request.getMethod().equals(Request.CANCEL) && findCancelTransaction(request, true) != null);
    }

    private boolean isAnswered(SIPRequest request, Inbound channel) {
        return !channel.isReliable() && answered.repeat(request.getTransactionId());
    }

    private boolean isInDialog(SIPRequest request) {
        return request.getToTag() != null
                && (proxiedDialog.test(request) || getDialog(request.getDialogId(true)) != null);
    }

    @Override
    public void removeTransaction(SIPTransaction transaction) {
        release(transaction);
        super.removeTransaction(transaction);
    }

    @Override
    protected void removeTransactionHash(SIPTransaction transaction) {
        release(transaction);
        super.removeTransactionHash(transaction);
    }

    private void release(SIPTransaction transaction) {
        if (transaction instanceof SIPServerTransaction) {
            room.release(transaction.getTransactionId());
        }
    }

    /** The response's application data tells the listener its flow. */
    void deliver(SIPResponse response, LinkChannel channel) {
        noteSource(response, channel);
        response.setApplicationData(channel.flow());
        boolean inviteSuccess = response.getStatusCode() / 100 == 2
                && response.getCSeq().getMethod().equals(Request.INVITE);
        if (inviteSuccess && lateSuccess.test(response)) {
            return;
        }
        SIPTransaction transaction = findTransaction(response.getTransactionId(), false);
        boolean expected = transaction == null
                ? inviteSuccess && getDialog(response.getDialogId(false)) != null
                : belongsTo(transaction, response);
        if (!expected) {
            return;
        }
        if (transaction != null
                && transaction.getMessageChannel() instanceof Outbound outbound
                && !transaction.getMethod().equals(Request.CANCEL)) {
            outbound.answered(response);
        }
        ServerResponseInterface receiver = newSIPServerResponse(response, channel);
        try {
            if (receiver != null) {
                receiver.processResponse(response, channel);
            }
        } finally {
            if (transaction != null) {
                transaction.releaseSem();
            }
        }
    }

    private static boolean belongsTo(SIPTransaction transaction, SIPResponse response) {
        return sameCall(transaction, response)
                && transaction.getMethod().equals(response.getCSeq().getMethod());
    }

    private static boolean sameCall(SIPTransaction transaction, SIPMessage message) {
        return transaction
                .getOriginalRequest()
                .getCallId()
                .getCallId()
                .equals(message.getCallId().getCallId());
    }

    private static void noteSource(SIPMessage message, LinkChannel channel) {
        message.setRemoteAddress(channel.getPeerPacketSourceAddress());
        message.setRemotePort(channel.getPeerPort());
        message.setPeerPacketSourceAddress(channel.getPeerPacketSourceAddress());
        message.setPeerPacketSourcePort(channel.getPeerPort());
    }

    @Override
    public SIPServerTransaction createServerTransaction(MessageChannel channel) {
        return new FlowServerTransaction(this, (Inbound) channel);
    }

    @Override
    public SIPClientTransaction createClientTransaction(SIPRequest request, MessageChannel channel) {
        SIPClientTransaction transaction = new FlowClientTransaction(this, channel);
        transaction.setOriginalRequest(request);
        return transaction;
    }

    @Override
    public Hop getNextHop(SIPRequest request) throws SipException {
        if (request.getMessageChannel() instanceof Outbound outbound) {
            return outbound;
        }
        throw new SipException("The request has no destination.");
    }

    @Override
    public MessageChannel createMessageChannel(SIPRequest request, MessageProcessor processor, Hop hop) {
        return (Outbound) hop;
    }

    @Override
    public @Nullable MessageChannel createRawMessageChannel(String sourceAddress, int sourcePort, Hop hop) {
        return hop instanceof Outbound outbound ? outbound : null;
    }

    /** By key, where JAIN-SIP searches the whole table. */
    @Override
    public @Nullable SIPTransaction findCancelTransaction(SIPRequest cancel, boolean server) {
        String branch = cancel.getTopmostVia().getBranch();
        SIPTransaction invite = branch != null && branch.startsWith("z9hG4bK")
                ? findTransaction(
                        cancel instanceof ReceivedRequest received
                                ? received.cancelledTransactionId()
                                : branch.toLowerCase(Locale.ROOT),
                        server)
                : super.findCancelTransaction(cancel, server);
        return invite != null && sameCall(invite, cancel) ? invite : null;
    }

    /** JAIN-SIP would search the whole table at each NOTIFY, to make a dialog that is not wanted. */
    @Override
    public @Nullable SIPClientTransaction findSubscribeTransaction(SIPRequest notify, ListeningPointImpl point) {
        return null;
    }

    /** Hides the listeners from JAIN-SIP's short cut to itself, which would start a pool of threads. */
    @Override
    protected MessageProcessor[] getMessageProcessors() {
        return NO_PROCESSORS;
    }

    @Override
    public boolean isReEntrantListener() {
        return reentrant;
    }

    /** Lanes make the stack-wide lock needless. */
    @Override
    public boolean acquireSem() {
        return true;
    }

    @Override
    public void releaseSem() {}

    /** JAIN-SIP's own sleeps for a second, also when the finalizer calls it. */
    @Override
    public void stopStack() {
        toExit = true;
    }
}
