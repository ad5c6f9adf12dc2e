package dev.switchback.bench.monitors;

import java.io.IOException;
import java.io.StringReader;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a table of measurements. The parser gets each character from a {@code BufferedReader}. */
final class CommonsCsv implements Callable<Integer> {
    private final String table = IntStream.range(0, 120)
            .mapToObj(row -> row + ",station " + row % 17 + ",\"wind " + row % 9 + ", light rain\"," + row * 37 % 400)
            .collect(Collectors.joining("\n"));

    @Override
    public Integer call() throws IOException {
        int sum = 0;
        try (CSVParser parser = CSVFormat.DEFAULT.parse(new StringReader(table))) {
            for (CSVRecord row : parser) {
                sum += row.get(2).length() + Integer.parseInt(row.get(3));
            }
        }
        return sum;
    }
}
