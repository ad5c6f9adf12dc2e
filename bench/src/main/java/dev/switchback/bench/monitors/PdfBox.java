package dev.switchback.bench.monitors;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdfwriter.ContentStreamWriter;

/** Copies a page of text, token by token. PDFBox moves each byte of a string through a {@code ByteArrayOutputStream}. */
final class PdfBox implements Callable<Integer> {
    private final byte[] page = IntStream.range(0, 60)
            .mapToObj(line -> "0 -12 Td (Paragraph " + line + " says what both parties have agreed on, and when.) Tj")
            .collect(Collectors.joining("\n", "BT /Body 9 Tf\n", "\nET"))
            .getBytes(StandardCharsets.US_ASCII);

    @Override
    public Integer call() throws IOException {
        PDFStreamParser parser = new PDFStreamParser(page);
        parser.parse();
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        new ContentStreamWriter(copy).writeTokens(parser.getTokens());
        return copy.size();
    }
}
