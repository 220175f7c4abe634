package org.beacon112.sip.container.servlet;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Implements a wide interface with an object that has only the methods in use. Restcomm's SPI has some 170 methods,
 * most of them for HTTP, deployment descriptors and clustering.
 */
final class Partial {
    private Partial() {}

    /** Calls go to the part's public method of the same name and number of parameters. */
    static <T> T of(Class<T> type, Object part) {
        Map<Method, Method> targets = new ConcurrentHashMap<>();
        return type.cast(Proxy.newProxyInstance(
                Partial.class.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
                    Method target = targets.get(method);
                    if (target == null) {
                        target = find(part, method);
                        targets.put(method, target);
                    }
                    try {
                        return target.invoke(part, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }

    private static Method find(Object part, Method wanted) {
        for (Method method : part.getClass().getMethods()) {
            if (method.getName().equals(wanted.getName()) && method.getParameterCount() == wanted.getParameterCount()) {
                method.setAccessible(true);
                return method;
            }
        }
        throw new UnsupportedOperationException("The SIP container does not offer "
                + wanted.getDeclaringClass().getSimpleName() + "." + wanted.getName() + ".");
    }
}
