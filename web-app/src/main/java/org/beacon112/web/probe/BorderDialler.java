package org.beacon112.web.probe;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import org.beacon112.cli.chat.app.Border;
import org.beacon112.cli.chat.app.Caller;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.cli.chat.app.TestCaller;
import org.beacon112.ejb.probe.Dialler;
import org.beacon112.ejb.probe.Diallers;
import org.beacon112.ejb.probe.Medium;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Keys;
import org.beacon112.settings.MediaKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.WatchKeys;

/** Sends the probes with the caller's own library, over SIP and RTP to the border. */
@WebListener
public class BorderDialler implements ServletContextListener, Dialler {
    /** Longer than routing takes to give up on a next hop and try another. */
    private static final Duration BEYOND_NEXT_HOP = Duration.ofSeconds(7);

    @Inject
    private Settings settings;

    @Inject
    private NodeTls tls;

    @Inject
    private Diallers diallers;

    @Override
    public void contextInitialized(ServletContextEvent event) {
        diallers.connect(this);
    }

    @Override
    public Report dial(Test test) throws InterruptedException {
        Opening opening = new Opening(
                new Caller(test.caller(), "Beacon112 probe"),
                test.service().toString(),
                test.place(),
                "This is an automatic test. No one needs help.");
        Duration patience = settings.get(Keys.NEXT_HOP_TIMEOUT).plus(BEYOND_NEXT_HOP);
        TestCaller.Finding finding = test.medium() == Medium.CHAT
                ? TestCaller.chat(border(), opening, patience)
                : TestCaller.call(border(), opening, patience, settings.get(WatchKeys.PROBE_HOLD), this::reach);
        String fault = finding.fault();
        return fault == null
                ? new Completed(finding.callId(), requireNonNull(finding.answerTime()))
                : new Broken(finding.callId(), fault, finding.isBusy());
    }

    private Border border() {
        return SipAddress.parse(settings.get(WatchKeys.PROBE_BORDER))
                .map(given -> given.scheme().equals("sips")
                        ? new Border(given.host(), given.port() == 0 ? 5061 : given.port(), tls.context())
                        : new Border(given.host(), given.port() == 0 ? 5060 : given.port(), null))
                .orElseGet(() -> new Border(own().getHostAddress(), settings.port(Keys.BORDER_SIP_PORT), null));
    }

    /** Behind a NAT, the node's own border announces an address that only callers outside can reach. */
    private InetSocketAddress reach(InetSocketAddress announced) {
        boolean behindNat = settings.get(WatchKeys.PROBE_BORDER).isEmpty()
                && settings.get(MediaKeys.BORDER_ADDRESS).equals(Optional.of(announced.getAddress()));
        return behindNat ? new InetSocketAddress(own(), announced.getPort()) : announced;
    }

    private InetAddress own() {
        InetAddress bound = settings.get(Keys.BORDER_ADDRESS);
        return bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound;
    }
}
