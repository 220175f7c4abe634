package org.beacon112.fuzz;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An input as a run of datagrams, each after a byte that gives its length. 0 stands for all the rest. */
public final class Datagrams {
    private Datagrams() {}

    public static List<byte[]> of(byte[] input) {
        List<byte[]> datagrams = new ArrayList<>();
        int at = 0;
        while (at < input.length) {
            int end = input[at] == 0 ? input.length : Math.min(input.length, at + 1 + (input[at] & 0xff));
            datagrams.add(Arrays.copyOfRange(input, at + 1, end));
            at = end;
        }
        return datagrams;
    }
}
