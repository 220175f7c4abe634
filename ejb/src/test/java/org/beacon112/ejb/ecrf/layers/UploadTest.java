package org.beacon112.ejb.ecrf.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import org.beacon112.ejb.ecrf.imports.Progress;
import org.junit.jupiter.api.Test;

class UploadTest {
    @Test
    void theLimitIsExactAndNothingIsLeftBehind() throws Exception {
        Path file;
        try (Upload upload = new Upload(9)) {
            file = upload.receive(new ByteArrayInputStream(new byte[9]), 0, Progress.NONE);
            assertThat(file).hasSize(9);
            assertThatThrownBy(() -> upload.receive(new ByteArrayInputStream(new byte[10]), 0, Progress.NONE))
                    .hasMessageContaining("larger than the limit");
        }
        assertThat(file.getParent()).doesNotExist();
    }

    @Test
    void anAnnouncedExcessIsRefusedUnread() throws Exception {
        ByteArrayInputStream body = new ByteArrayInputStream(new byte[10]);
        try (Upload upload = new Upload(9)) {
            assertThatThrownBy(() -> upload.receive(body, 10, Progress.NONE)).hasMessageContaining("limit");
        }
        assertThat(body.available()).isEqualTo(10);
    }
}
