package org.beacon112.sip.container.log;

import gov.nist.core.ServerLogger;
import gov.nist.core.StackLogger;
import gov.nist.javax.sip.message.SIPMessage;
import java.lang.System.Logger.Level;
import java.util.Properties;
import javax.sip.SipStack;

/** Passes on JAIN-SIP's errors, and discards its traces of messages. */
public final class StackLog implements StackLogger, ServerLogger {
    private static final String NAME = "gov.nist.javax.sip";
    private static final SafeLog LOG = new SafeLog(NAME);

    @Override
    public void logException(Throwable cause) {
        LOG.log(Level.ERROR, "The SIP stack failed.", cause);
    }

    @Override
    public void logException(Exception cause) {
        logException((Throwable) cause);
    }

    @Override
    public void logFatalError(String message) {
        logError(message);
    }

    @Override
    public void logError(String message) {
        LOG.log(Level.ERROR, message, null);
    }

    @Override
    public void logError(String message, Exception cause) {
        LOG.log(Level.ERROR, message, cause);
    }

    @Override
    public void logWarning(String message) {
        LOG.log(Level.DEBUG, message, null);
    }

    @Override
    public boolean isLoggingEnabled() {
        return false;
    }

    @Override
    public boolean isLoggingEnabled(int level) {
        return false;
    }

    @Override
    public String getLoggerName() {
        return NAME;
    }

    @Override
    public int getLineCount() {
        return 0;
    }

    @Override
    public void logInfo(String message) {}

    @Override
    public void logDebug(String message) {}

    @Override
    public void logDebug(String message, Exception cause) {}

    @Override
    public void logTrace(String message) {}

    @Override
    public void logStackTrace() {}

    @Override
    public void logStackTrace(int level) {}

    @Override
    public void logMessage(SIPMessage message, String from, String to, boolean sender, long time) {}

    @Override
    public void logMessage(SIPMessage message, String from, String to, String status, boolean sender, long time) {}

    @Override
    public void logMessage(SIPMessage message, String from, String to, String status, boolean sender) {}

    @Override
    public void disableLogging() {}

    @Override
    public void enableLogging() {}

    @Override
    public void closeLogFile() {}

    @Override
    public void setBuildTimeStamp(String stamp) {}

    @Override
    public void setStackProperties(Properties properties) {}

    @Override
    public void setSipStack(SipStack stack) {}
}
