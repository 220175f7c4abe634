package org.beacon112.sip.container;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.servlet.ServletException;
import javax.servlet.sip.SipServlet;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;

/** Does what a test tells it; by default, hands each message to the test's own thread. */
final class ScriptedServlet extends SipServlet {
    private static final long serialVersionUID = 1L;

    interface Step<T> {
        void take(T message) throws Exception;
    }

    final BlockingQueue<SipServletRequest> requests = new LinkedBlockingQueue<>();
    final BlockingQueue<SipServletResponse> responses = new LinkedBlockingQueue<>();
    volatile Step<SipServletRequest> onInitial = requests::add;
    volatile Step<SipServletRequest> onSubsequent = requests::add;
    volatile Step<SipServletResponse> onResponse = responses::add;
    volatile Step<SipServletResponse> onBranchResponse = response -> {};
    volatile String state = "new";

    void answersAll() {
        onInitial = request -> {
            requests.add(request);
            request.createResponse(200).send();
        };
    }

    SipServletRequest request() {
        return Waits.take(requests);
    }

    SipServletResponse response() {
        return Waits.take(responses);
    }

    @Override
    public void init() {
        state = "initialised as " + getServletName();
    }

    @Override
    public void destroy() {
        state = "destroyed";
    }

    @Override
    protected void doRequest(SipServletRequest request) throws ServletException {
        run(request.isInitial() ? onInitial : onSubsequent, request);
    }

    @Override
    protected void doResponse(SipServletResponse response) throws ServletException {
        run(onResponse, response);
    }

    @Override
    protected void doBranchResponse(SipServletResponse response) throws ServletException {
        run(onBranchResponse, response);
    }

    private static <T> void run(Step<T> step, T message) throws ServletException {
        try {
            step.take(message);
        } catch (Exception e) {
            throw new ServletException(e);
        }
    }
}
