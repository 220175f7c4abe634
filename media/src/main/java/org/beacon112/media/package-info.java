/** The media of calls. It knows nothing of SIP or of the server. */
package org.beacon112.media;
