package org.beacon112.ejb.node;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.Dependent;
import java.util.concurrent.ThreadFactory;

/** The server's threads, for a class that another module extends: Payara leaves such a class's resources empty. */
@Dependent
public class ManagedThreads implements ThreadFactory {
    @Resource
    private ManagedThreadFactory threads;

    @Override
    public Thread newThread(Runnable task) {
        return threads.newThread(task);
    }
}
