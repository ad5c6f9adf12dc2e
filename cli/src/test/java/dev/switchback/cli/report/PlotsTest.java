package dev.switchback.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.switchback.bench.fences.SoloOperation;
import dev.switchback.cli.report.BarPlot.Bar;
import dev.switchback.cli.report.LinePlot.Point;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class PlotsTest {
    private static List<Point> gains(double... values) {
        return IntStream.range(0, values.length)
                .mapToObj(index -> new Point(Math.pow(100, index), values[index], 0))
                .toList();
    }

    @Test
    void theBreakEvenPointIsTheLastRiseThroughOne() {
        assertThat(Plots.breakEven(gains(0.5, 2, 8))).hasValueCloseTo(10.0, within(1e-6));
        assertThat(Plots.breakEven(gains(0.5, 2, 0.5, 2))).hasValueCloseTo(100_000.0, within(1e-3));
        assertThat(Plots.breakEven(gains(1.1, 2))).isEmpty();
        assertThat(Plots.breakEven(gains(0.5, 2, 0.9))).isEmpty();
    }

    @Test
    void markupInALabelStaysText() throws Exception {
        String label = "<script>&\"</text>";
        String svg = BarPlot.draw(label, label, List.of(new Bar(label, label, 1, Double.NaN, false, label)));
        Document parsed =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        assertThat(parsed.getElementsByTagName("script").getLength()).isZero();
        assertThat(parsed.getElementsByTagName("text").item(0).getTextContent()).isEqualTo(label);
        assertThat(svg).doesNotContain("NaN");
    }

    @Test
    void theCountedOperationsAreInTheStateThatIsTimed() {
        for (SoloOperation operation : SoloOperation.values()) {
            boolean fenced = operation.count().fullFences() + operation.count().rmw() > 0;
            assertThat(fenced).as("%s", operation).isEqualTo(!operation.name().startsWith("BIASED"));
        }
    }
}
