package dev.switchback.check.modes;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.engine.memory.DataRace;
import dev.switchback.check.engine.memory.Detail;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.JavaMemory;
import dev.switchback.check.engine.memory.Site;
import dev.switchback.check.engine.report.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches again and again with other modes. The code stays as it is: the memory model changes each instruction by its
 * site.
 *
 * <p>Code that is violated is first repaired. Every site starts at its strongest, and gets back what it has unless that
 * breaks a scenario. Then each site in turn gets the weakest mode with which the scenarios hold and no new race appears.
 * So the answer is a local minimum, and holds for all sites together.
 */
public final class WeakestModes {
    private static final Comparator<Site> IN_SOURCE = Comparator.comparing(WeakestModes::file)
            .thenComparingInt(WeakestModes::line)
            .thenComparing(Site::toString);

    private final Explorer explorer;
    private final List<Supplier<Subject>> scenarios;
    private final Consumer<String> listener;

    /** All sites that any search has met. Weaker modes can lead to new ones. */
    private final Set<Site> met = new TreeSet<>(IN_SOURCE);

    private final Map<Site, Strength> chosen = new HashMap<>();
    private final Set<Site> undecided = new HashSet<>();
    private final Set<DataRace> races = new HashSet<>();

    /** What a site has while none is chosen for it. */
    private Function<Site, Strength> usual = Strength::of;

    private int searches;

    /** How a search treats data races. */
    private enum RaceRule {
        IGNORE,
        COLLECT,
        FORBID_NEW
    }

    private WeakestModes(Explorer explorer, List<Supplier<Subject>> scenarios, Consumer<String> listener) {
        this.explorer = explorer;
        this.scenarios = new ArrayList<>(scenarios);
        this.listener = listener;
    }

    /** The explorer's limits apply to each search. The listener hears of each site before it is weakened. */
    public static Advice find(Explorer explorer, List<Supplier<Subject>> scenarios, Consumer<String> listener) {
        return new WeakestModes(explorer, scenarios, listener).find();
    }

    private Advice find() {
        Result asWritten = search(RaceRule.IGNORE, true);
        Result strongest = asWritten;
        if (asWritten.verdict() == Verdict.VIOLATED) {
            usual = Strength::strongestAt;
            strongest = search(RaceRule.IGNORE, true);
        }
        if (strongest.verdict() != Verdict.HOLDS) {
            return new Advice(asWritten, strongest, List.of(), searches);
        }
        if (asWritten.verdict() == Verdict.VIOLATED) {
            repair();
        }
        List<Site> tooWeak = sites().stream()
                .filter(site -> strength(site) != Strength.of(site))
                .toList();
        if (search(RaceRule.COLLECT, false).verdict() == Verdict.HOLDS) {
            forEachSite(new HashSet<>(tooWeak), this::weaken);
        } else {
            undecided.addAll(sites());
        }
        return new Advice(
                asWritten, strongest, sites().stream().map(this::advice).toList(), searches);
    }

    private void repair() {
        forEachSite(new HashSet<>(), site -> tryInTurn(site, List.of(Strength.of(site)), RaceRule.IGNORE));
        usual = Strength::of;
        for (Site site : sites()) {
            if (strength(site) != Strength.of(site)) {
                tryInTurn(
                        site,
                        weaker(site).stream()
                                .filter(one -> one.includes(Strength.of(site)))
                                .toList(),
                        RaceRule.IGNORE);
            }
        }
    }

    private void weaken(Site site) {
        listener.accept(site.source());
        tryInTurn(site, weaker(site), RaceRule.FORBID_NEW);
    }

    private void forEachSite(Set<Site> done, Consumer<Site> action) {
        while (!done.containsAll(sites())) {
            for (Site site : sites()) {
                if (done.add(site)) {
                    action.accept(site);
                }
            }
        }
    }

    private List<Strength> weaker(Site site) {
        Strength now = strength(site);
        return Strength.offeredAt(site).stream()
                .filter(one -> one != now && now.includes(one))
                .toList();
    }

    /** Gives a site the first of these with which the scenarios hold, or else leaves it as it is. */
    private void tryInTurn(Site site, List<Strength> candidates, RaceRule rule) {
        Strength before = strength(site);
        for (Strength candidate : candidates) {
            chosen.put(site, candidate);
            Verdict verdict =
                    candidate == before ? Verdict.HOLDS : search(rule, false).verdict();
            if (verdict == Verdict.HOLDS) {
                return;
            }
            if (verdict == Verdict.INCONCLUSIVE) {
                undecided.add(site);
            }
        }
        chosen.put(site, before);
    }

    /** Returns the first result that does not hold, or else the last. A scenario that fails goes first the next time. */
    private Result search(RaceRule rule, boolean tells) {
        Result result = null;
        for (int at = 0; at < scenarios.size(); at++) {
            result = search(scenarios.get(at), rule, tells);
            if (result.verdict() != Verdict.HOLDS) {
                scenarios.add(0, scenarios.remove(at));
                break;
            }
        }
        return Objects.requireNonNull(result, "there is no scenario");
    }

    /** Only a variable with a plain access can have a race. If the search meets one more, it is repeated. */
    private Result search(Supplier<Subject> scenario, RaceRule rule, boolean tells) {
        while (true) {
            Set<String> plain = plainVariables();
            JavaMemory model = new JavaMemory(raceSearch(rule, plain), this::rewritten);
            searches++;
            Result result = explorer.explore(new Trial(scenario.get(), model, tells), Memory.JAVA, null);
            met.addAll(model.sites());
            if (rule == RaceRule.COLLECT) {
                races.addAll(model.races());
            }
            if (rule == RaceRule.IGNORE || result.verdict() != Verdict.HOLDS || plain.containsAll(plainVariables())) {
                return result;
            }
        }
    }

    private JavaMemory.@Nullable RaceSearch raceSearch(RaceRule rule, Set<String> plain) {
        return rule == RaceRule.IGNORE
                ? null
                : new JavaMemory.RaceSearch(
                        site -> plain.contains(site.variable()), race -> rule == RaceRule.FORBID_NEW && isNew(race));
    }

    /** One between the same sites is new if either has become plain: a compiler could then hoist or tear the access. */
    private boolean isNew(DataRace race) {
        return !races.contains(race)
                || Stream.of(race.first(), race.second())
                        .anyMatch(site -> strength(site) == Strength.PLAIN
                                && Strength.of(site) != Strength.PLAIN
                                && site.kind() != Instruction.Kind.UPDATE);
    }

    private Set<String> plainVariables() {
        return met.stream()
                .filter(site -> strength(site) == Strength.PLAIN && site.kind() != Instruction.Kind.UPDATE)
                .map(Site::variable)
                .collect(Collectors.toSet());
    }

    private Instruction rewritten(Instruction instruction) {
        Site site = instruction.detail().site();
        Instruction changed = site == null || site.author() != Site.Author.USER
                ? instruction
                : strength(site).applyTo(instruction);
        Detail detail = instruction.detail();
        // The front end does not say which fence has ordered a constructor's writes, so any that is gone may be the
        // one.
        return detail.publishes().isEmpty() || chosen.keySet().stream().noneMatch(this::isLostStoreFence)
                ? changed
                : changed.with(detail.unfenced());
    }

    private boolean isLostStoreFence(Site site) {
        return site.variable().isEmpty()
                && Strength.of(site).includes(Strength.STORE_STORE)
                && !strength(site).includes(Strength.STORE_STORE);
    }

    private Strength strength(Site site) {
        Strength strength = chosen.get(site);
        return strength != null ? strength : site.author() == Site.Author.USER ? usual.apply(site) : Strength.of(site);
    }

    private List<Site> sites() {
        return met.stream().filter(site -> site.author() == Site.Author.USER).toList();
    }

    private Advice.Line advice(Site site) {
        Strength has = Strength.of(site);
        Strength needs = strength(site);
        String access = site.variable().isEmpty() ? "fence" : site.kind().name().toLowerCase(Locale.ROOT);
        return new Advice.Line(
                file(site),
                line(site),
                site.variable(),
                access,
                has,
                needs,
                !has.includes(needs),
                !undecided.contains(site));
    }

    private static String file(Site site) {
        return site.source().replaceFirst(":-?\\d+$", "");
    }

    /** It is 0 in a class without line numbers. */
    private static int line(Site site) {
        String rest = site.source().substring(file(site).length());
        return rest.isEmpty() ? 0 : Math.max(0, Integer.parseInt(rest.substring(1)));
    }
}
