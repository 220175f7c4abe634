package org.beacon112.persistence.lis;

import jakarta.persistence.Embeddable;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

@Embeddable
class SourceKey implements Serializable {
    private static final long serialVersionUID = 1L;

    private String device;
    private String source;

    protected SourceKey() {}

    SourceKey(String device, String source) {
        this.device = device;
        this.source = source;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SourceKey key && device.equals(key.device) && source.equals(key.source);
    }

    @Override
    public int hashCode() {
        return Objects.hash(device, source);
    }
}
