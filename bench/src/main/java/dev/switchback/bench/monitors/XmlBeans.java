package dev.switchback.bench.monitors;

import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.xmlbeans.XmlCursor;
import org.apache.xmlbeans.XmlException;
import org.apache.xmlbeans.XmlObject;

/** Visits every token of a timetable. Each call of a cursor locks one object of the document. */
final class XmlBeans implements Callable<Integer> {
    private final XmlObject timetable = XmlObject.Factory.parse(IntStream.range(0, 80)
            .mapToObj(train -> "<train line='" + train % 6 + "'><from>Stop " + train + "</from><at>" + train * 11 % 60
                    + "</at></train>")
            .collect(Collectors.joining("", "<timetable>", "</timetable>")));

    XmlBeans() throws XmlException {}

    @Override
    public Integer call() {
        int letters = 0;
        XmlCursor cursor = timetable.newCursor();
        while (!cursor.toNextToken().isNone()) {
            if (cursor.isStart()) {
                letters += cursor.getName().getLocalPart().length();
            } else if (cursor.isText()) {
                letters += cursor.getChars().length();
            }
        }
        cursor.dispose();
        return letters;
    }
}
