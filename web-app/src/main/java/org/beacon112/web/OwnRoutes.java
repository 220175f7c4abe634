package org.beacon112.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Gives every request to our resources. Payara adds servlets of its own, at {@code /health} and {@code /metrics}. */
final class OwnRoutes {
    /** JAX-RS names the servlet for the application's class. */
    private static final String SERVLET = Routes.class.getName();

    private OwnRoutes() {}

    static void serve(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (SERVLET.equals(request.getHttpServletMapping().getServletName())) {
            chain.doFilter(request, response);
            return;
        }
        HttpServletRequest fromRoot = new HttpServletRequestWrapper(request) {
            @Override
            public String getServletPath() {
                return "";
            }
        };
        request.getServletContext().getNamedDispatcher(SERVLET).forward(fromRoot, response);
    }
}
