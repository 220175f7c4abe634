package org.beacon112.fuzz;

import static org.beacon112.fuzz.Contract.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Gives a target {@link Swelling}s until one breaks its contract, the time limit or the heap. Arguments: target, seconds, folder. */
public final class Swollen {
    /** For an input that never ends. */
    private static final int GIVE_UP_SECONDS = 60;

    private Swollen() {}

    public static void main(String[] arguments) throws Exception {
        Target target = Target.named(arguments[0]);
        List<byte[]> samples = new ArrayList<>();
        for (Path sample : target.samples()) {
            samples.add(Files.readAllBytes(sample));
        }
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.parseLong(arguments[1]));
        Random random = new Random();
        int count = 0;
        for (; System.nanoTime() - end < 0; count++) {
            Swelling swelling = Swelling.of(samples.get(random.nextInt(samples.size())), random);
            // In steps, so that slow work shows before it takes minutes.
            for (int size = target.maxBytes / 16; size <= target.maxBytes; size *= 4) {
                byte[] input = swelling.bytes(size);
                try {
                    read(target, input);
                } catch (ExecutionException | TimeoutException e) {
                    Path kept = Files.write(Path.of(arguments[2], "swollen-" + Arrays.hashCode(input)), input);
                    throw new AssertionError("Repeating " + swelling + " gave " + kept, e);
                }
            }
        }
        System.out.println("Done " + count + " swellings");
    }

    private static void read(Target target, byte[] input)
            throws ExecutionException, TimeoutException, InterruptedException {
        // The first reading may have had classes to load and compile.
        FutureTask<Void> reading = new FutureTask<>(() -> {
            if (!isQuick(target, input)) {
                require(isQuick(target, input), "an input is read within its time limit");
            }
            return null;
        });
        Thread reader = new Thread(reading);
        reader.setDaemon(true);
        reader.start();
        reading.get(GIVE_UP_SECONDS, TimeUnit.SECONDS);
    }

    private static boolean isQuick(Target target, byte[] input) throws Exception {
        Stopwatch watch = new Stopwatch();
        target.read(input);
        return watch.isWithinLimit(input.length);
    }
}
