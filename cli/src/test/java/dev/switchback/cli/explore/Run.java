package dev.switchback.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import dev.switchback.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;

/** One run of the command line. */
record Run(int status, String out, String err) {
    static Run of(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
        assertThat(out + "" + err).as("a stack trace").doesNotContain("\tat ");
        return new Run(status, out.toString(), err.toString());
    }

    Run exits(int expected) {
        assertThat(status).as(this::toString).isEqualTo(expected);
        return this;
    }

    void isBadUsage(String complaint) {
        exits(2);
        assertThat(out).isEmpty();
        assertThat(err).contains(complaint);
    }

    /** Parses the whole of standard output. */
    JsonElement json() {
        return new GsonBuilder().setStrictness(Strictness.STRICT).create().fromJson(out, JsonElement.class);
    }

    JsonObject object() {
        return json().getAsJsonObject();
    }

    String field(String name) {
        return object().get(name).getAsString();
    }
}
