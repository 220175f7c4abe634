/** The APP of TS 103 698: the caller's side of an emergency chat. It knows nothing of terminals. */
package org.beacon112.cli.chat.app;
