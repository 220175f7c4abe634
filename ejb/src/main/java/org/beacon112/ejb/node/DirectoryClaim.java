package org.beacon112.ejb.node;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * On an operator's server, holds the data directory's lock, by which {@code beacon run}, {@code restore} and {@code
 * doctor} know of a running node. In our own server the launcher holds it.
 */
@Singleton
@TransactionManagement(TransactionManagementType.BEAN)
public class DirectoryClaim {
    /** The system property with the lock's file. */
    private static final String PROPERTY = "beacon112.lock";

    private @Nullable FileChannel lock;

    @PostConstruct
    void take() {
        String file = System.getProperty(PROPERTY);
        if (file == null) {
            return;
        }
        try {
            lock = FileChannel.open(Path.of(file), StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new IOException("another Beacon112 is running on it");
            }
        } catch (IOException e) {
            throw new StartupException("The data directory cannot be used", e);
        }
    }

    @PreDestroy
    void release() {
        try {
            if (lock != null) {
                lock.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
