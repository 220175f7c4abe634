package org.beacon112.sip.container.servlet;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.TooManyListenersException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import javax.servlet.ServletException;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServlet;
import javax.sip.InvalidArgumentException;
import javax.sip.SipException;
import org.beacon112.sip.container.ContainerConfig;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Load;
import org.beacon112.sip.container.SipApplication;
import org.beacon112.sip.container.UserAgent;
import org.beacon112.sip.container.stack.JainStack;
import org.beacon112.sip.container.transport.Network;
import org.mobicents.servlet.sip.core.SipApplicationDispatcherImpl;
import org.mobicents.servlet.sip.core.SipService;
import org.mobicents.servlet.sip.startup.StaticServiceHolder;

/** Puts Netty, JAIN-SIP, Restcomm and the servlets together, and takes them apart again. */
public final class Binding {
    private static final Duration SWEEP_PERIOD = Duration.ofSeconds(20);
    private static final Duration ANSWERS_PERIOD = Duration.ofSeconds(1);
    private static final long STOP_SECONDS = 5;

    static {
        StaticServiceHolder.sipStandardService = Partial.of(SipService.class, new ServicePart());
        // With Restcomm's 8 hexadecimal digits, two of some 80,000 live application sessions would share an id.
        SipApplicationDispatcherImpl.APP_ID_HASHING_MAX_LENGTH = 23;
    }

    private final Loops loops;
    private final Servlets servlets;
    private final JainStack stack;
    private final ContextPart context;
    private final OwnDialogs dialogs;

    private Binding(ContainerConfig config, SipApplication application, Servlets servlets, Loops loops)
            throws IOException, SipException, InvalidArgumentException, TooManyListenersException {
        this.loops = loops;
        this.servlets = servlets;
        stack = new JainStack(config, application.screenByZone(), loops.group);
        Dispatcher dispatcher = new Dispatcher(stack, servlets.applicationName(), application.middlebox());
        context = new ContextPart(dispatcher, servlets);
        dispatcher.addSipApplication(servlets.applicationName(), context.context);
        dialogs = dispatcher.dialogs;
        stack.listen(
                dispatcher,
                success -> dialogs.takeLateSuccess(success) || dispatcher.calls.forwardLateSuccess(success),
                request -> dialogs.holds(request) || dispatcher.calls.holds(request));
        servlets.context().setAttribute(UserAgent.class.getName(), dialogs);
        servlets.context().setAttribute(SipServlet.SIP_FACTORY, context.getSipFactoryFacade());
        servlets.context().setAttribute(SipServlet.SIP_SESSIONS_UTIL, context.getSipSessionsUtil());
    }

    public static Binding start(ContainerConfig config, SipApplication application) throws IOException {
        Servlets servlets = new Servlets(application, config.listeners());
        Loops loops = new Loops(config.threads());
        Binding binding = null;
        boolean serving = false;
        try {
            binding = new Binding(config, application, servlets, loops);
            binding.serve(config.listeners());
            serving = true;
            return binding;
        } catch (SipException | InvalidArgumentException | TooManyListenersException | ServletException e) {
            throw new IOException("The SIP container could not start: " + e.getMessage(), e);
        } finally {
            if (binding == null) {
                loops.stop();
            } else if (!serving) {
                binding.close();
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the sweep ends with the event loops
    private void serve(List<Listener> listeners) throws IOException, ServletException {
        for (Listener listener : listeners) {
            network().bind(listener);
        }
        servlets.init();
        network().startReading();
        stack.delays().start(listeners.stream().filter(stack::isScreened).toList());
        stack.lanes().current().repeat(() -> expireSessions(Instant.now()), SWEEP_PERIOD, SWEEP_PERIOD);
        stack.lanes().current().repeat(stack::sweep, ANSWERS_PERIOD, ANSWERS_PERIOD);
    }

    public void expireSessions(Instant now) {
        context.sessions.expire(now);
    }

    public SipFactory sipFactory() {
        return context.getSipFactoryFacade();
    }

    public int activeSessions() {
        return context.sessions.count() + dialogs.count();
    }

    public Load load() {
        return stack.load();
    }

    public Network network() {
        return stack.network();
    }

    public synchronized void close() {
        network().close();
        loops.stop();
        stack.stopStack();
        context.sessions.removeAllSessions();
        servlets.destroy();
    }

    /** The event loops, on the application's threads and with its class loader. */
    private static final class Loops {
        final EventLoopGroup group;
        private final List<Thread> threads = new CopyOnWriteArrayList<>();

        Loops(ThreadFactory factory) {
            ClassLoader loader = Thread.currentThread().getContextClassLoader();
            ThreadFactory withLoader = loop -> {
                Thread thread = factory.newThread(() -> {
                    Thread.currentThread().setContextClassLoader(loader);
                    loop.run();
                });
                threads.add(thread);
                return thread;
            };
            group = new NioEventLoopGroup(Math.max(2, Runtime.getRuntime().availableProcessors()), withLoader);
        }

        void stop() {
            group.shutdownGracefully(0, STOP_SECONDS, TimeUnit.SECONDS)
                    .awaitUninterruptibly(STOP_SECONDS, TimeUnit.SECONDS);
            try {
                for (Thread thread : threads) {
                    TimeUnit.SECONDS.timedJoin(thread, STOP_SECONDS);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
