package org.beacon112.persistence.eclipselink;

import java.lang.reflect.Field;
import java.util.List;
import org.eclipse.persistence.config.SessionCustomizer;
import org.eclipse.persistence.descriptors.ClassDescriptor;
import org.eclipse.persistence.mappings.DatabaseMapping;
import org.eclipse.persistence.mappings.DirectToFieldMapping;
import org.eclipse.persistence.sequencing.NativeSequence;
import org.eclipse.persistence.sessions.Session;

/** Has EclipseLink store the entities as Hibernate does, so that a database can move between servers. */
public class PostgisSession implements SessionCustomizer {
    @Override
    public void customize(Session session) throws NoSuchFieldException {
        for (ClassDescriptor descriptor : session.getDescriptors().values()) {
            for (DatabaseMapping mapping : descriptor.getMappings()) {
                if (mapping instanceof DirectToFieldMapping column) {
                    Field field = descriptor.getJavaClass().getDeclaredField(column.getAttributeName());
                    ColumnType.of(field.getType()).ifPresent(type -> type.applyTo(column));
                }
            }
        }
        for (Object known : List.copyOf(session.getLogin().getSequences().values())) {
            if (known instanceof NativeSequence sequence) {
                session.getLogin().addSequence(new BlockSequence(sequence.getName(), sequence.getPreallocationSize()));
            }
        }
    }
}
