package org.beacon112.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** What the server can do at best: it reads a query, and sends as many bytes as a mapping has. */
@WebServlet("/answer")
@SuppressWarnings("serial") // never serialised
public class FixedAnswer extends HttpServlet {
    private static final byte[] ANSWER = ("<mapping>" + " ".repeat(700) + "</mapping>").getBytes(UTF_8);

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
        request.getInputStream().readNBytes(request.getContentLength());
        response.setContentType("application/lost+xml");
        response.setContentLength(ANSWER.length);
        response.getOutputStream().write(ANSWER);
    }
}
