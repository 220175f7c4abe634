package org.beacon112.web;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.beacon112.settings.Role;

/** Who may call a resource or one of its methods. The administrator always may, and without this no one else. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Allowed {
    /** With each, the roles that {@linkplain Role#includes include} it. */
    Role[] value() default {};

    /** Open to all, with no sign-in. */
    boolean anyone() default false;
}
