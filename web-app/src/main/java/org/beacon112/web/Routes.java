package org.beacon112.web;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

/** Every HTTP route. The server finds the resources by their annotations. */
@ApplicationPath("/")
public class Routes extends Application {}
