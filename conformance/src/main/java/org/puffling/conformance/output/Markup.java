package org.puffling.conformance.output;

import java.io.IOException;
import java.io.Writer;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.puffling.io.Internal;

/** Writes XML, or HTML that is also XML. There is no way to pass text as markup. */
@Internal
public final class Markup {
  private static final int REPLACEMENT = 0xFFFD;

  @FunctionalInterface
  public interface Body {
    void write(Markup markup) throws XMLStreamException;
  }

  private final XMLStreamWriter xml;

  private Markup(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static void document(String prolog, Writer out, Body body) throws IOException {
    out.write(prolog + "\n");
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      body.write(new Markup(xml));
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
    out.write("\n");
  }

  /** Opens an element. {@code attributes} are names and values in turn. */
  public Markup open(String name, Object... attributes) throws XMLStreamException {
    xml.writeStartElement(name);
    return attributes(attributes);
  }

  /** An element that cannot have content. */
  public Markup empty(String name, Object... attributes) throws XMLStreamException {
    xml.writeEmptyElement(name);
    return attributes(attributes);
  }

  public Markup text(Object text) throws XMLStreamException {
    xml.writeCharacters(legal(text.toString()));
    return this;
  }

  public Markup close() throws XMLStreamException {
    xml.writeEndElement();
    return this;
  }

  public Markup element(String name, Object text) throws XMLStreamException {
    return open(name).text(text).close();
  }

  private Markup attributes(Object... attributes) throws XMLStreamException {
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i].toString(), legal(attributes[i + 1].toString()));
    }
    return this;
  }

  /** XML has no spelling at all for most control characters, or for half a surrogate pair. */
  private static String legal(String text) {
    StringBuilder legal = new StringBuilder();
    text.codePoints().forEach(c -> legal.appendCodePoint(isLegal(c) ? c : REPLACEMENT));
    return legal.toString();
  }

  private static boolean isLegal(int c) {
    return c == '\n'
        || c == '\t'
        || !(Character.isISOControl(c)
            || Character.getType(c) == Character.SURROGATE
            || c == 0xFFFE
            || c == 0xFFFF);
  }
}
