package dev.switchback.bench.monitors;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A whole application: the H2 database's own script runner, on transactions in the manner of TPC-B. */
final class Bank {
    private static final int ACCOUNTS = 100_000;
    private static final int TRANSACTIONS = 40_000;

    private Bank() {}

    /** Writes the script, and returns the main class and its arguments. */
    static List<String> command(Path folder) throws IOException {
        List<String> script = new ArrayList<>();
        script.add("create table account(id int primary key, balance int) as select x, 0 from system_range(1, "
                + ACCOUNTS + ");");
        script.add("create table branch(id int primary key, balance int) as select x, 0 from system_range(0, 9);");
        script.add("create table history(account int, amount int);");
        script.add("set autocommit off;");
        SplittableRandom random = new SplittableRandom(1);
        for (int transaction = 0; transaction < TRANSACTIONS; transaction++) {
            int account = 1 + random.nextInt(ACCOUNTS);
            int amount = random.nextInt(1000);
            script.add("update account set balance = balance + " + amount + " where id = " + account + ";");
            script.add("update branch set balance = balance + " + amount + " where id = " + account % 10 + ";");
            script.add("insert into history values(" + account + ", " + amount + "); commit;");
        }
        Path file = Files.write(folder.resolve("bank.sql"), script);
        return List.of("org.h2.tools.RunScript", "-url", "jdbc:h2:mem:bank", "-script", file.toString());
    }
}
