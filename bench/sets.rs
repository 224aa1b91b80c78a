//! The kernels. Each lies beside a plain C twin, whose output must be the same.

pub struct Set {
    pub title: &'static str,
    folder: &'static str,
    /// How often each program runs.
    pub rounds: usize,
    /// Each file, with its input.
    kernels: &'static [(&'static str, &'static str)],
}

pub struct Kernel {
    pub file: &'static str,
    pub input: &'static str,
    pub source: std::path::PathBuf,
}

impl Set {
    pub fn kernels(&self) -> impl Iterator<Item = Kernel> {
        let folder = crate::folder().join(self.folder);
        self.kernels.iter().map(move |&(file, input)| Kernel {
            file,
            input,
            source: folder.join(file),
        })
    }
}

/// Whoever reads the code or the profile of one to change the optimiser moves it to `TUNED`, and writes
/// a new one first.
pub const HELD_OUT: Set = Set {
    title: "Held out",
    folder: "held-out",
    rounds: 15,
    kernels: &[
        ("dijkstra.gusb", "1200 20"),
        ("big_power.gusb", "150000"),
        ("text_search.gusb", "500000 25"),
        ("determinant.gusb", "600"),
        ("edges.gusb", "600 120"),
        ("hash_table.frb", "5000000"),
        ("balanced_tree.frb", "700000"),
        ("sudoku.frb", "50000"),
        ("page_rank.frb", "400"),
        ("clusters.frb", "150"),
        ("calendar.unb", "100000"),
        ("amicable.unb", "600000"),
        ("predators.unb", "4000000"),
        ("craps.unb", "30000"),
        ("lychrel.sbs", "1000000"),
        ("pseudoprimes.sbs", "1200000"),
        ("quantiles.sbs", "3000"),
        ("pell.eda", "200000"),
        ("basins.eda", "1400"),
        ("squares.eda", "15000"),
    ],
};

/// Smaller, and known to those who wrote the optimiser, but no pass was changed for one.
pub const UNTUNED: Set = Set {
    title: "Not tuned on",
    folder: "kernels",
    rounds: 7,
    kernels: &[
        ("radix_sort.gusb", "2000000"),
        ("rod_cutting.gusb", "30000"),
        ("totients.gusb", "5000000"),
        ("window_maxima.gusb", "1000000"),
        ("digits_of_e.gusb", "8000"),
        ("goldbach.unb", "200000"),
        ("bisection.unb", "400000"),
        ("check_digits.unb", "10000000"),
        ("projectile.eda", "3000"),
        ("persistence.eda", "8000000"),
        ("priority_queue.frb", "1000000"),
        ("components.frb", "400"),
        ("medians.frb", "100"),
        ("loans.sbs", "200000"),
        ("arc_length.sbs", "30000000"),
        ("periods.eda", "20000"),
        ("rain_water.gusb", "100000 300"),
        ("rotations.frb", "2001"),
        ("farey.unb", "7000"),
    ],
};

pub const TUNED: Set = Set {
    title: "Tuned on",
    folder: "kernels",
    rounds: 7,
    kernels: &[
        ("sieve.gusb", "10000000 3"),
        ("matrix.gusb", "700"),
        ("matrix_rows.gusb", "900"),
        ("edit_distance.gusb", "3000 12"),
        ("insertion_sort.gusb", "50000"),
        ("queens.gusb", "12"),
        ("prefix_sums.gusb", "100000 2000"),
        ("life.gusb", "500 300"),
        ("knapsack.gusb", "2000 100000"),
        ("heap_sort.gusb", "700000"),
        ("smoothing.gusb", "20000 8000"),
        ("modular_powers.gusb", "5000 40009"),
        ("ackermann.unb", "10"),
        ("palindromes.unb", "15000000"),
        ("calls.unb", "39"),
        ("collatz.unb", "100000 12"),
        ("quicksort.frb", "3000000"),
        ("merge_sort.frb", "1000000"),
        ("pointer_sums.frb", "20000"),
        ("shortest_paths.frb", "550"),
        ("mandelbrot.eda", "1200"),
        ("bases.eda", "5000000 7"),
        ("trial_division.eda", "1000000"),
        ("integral.eda", "50000000"),
        ("divisors.sbs", "10000"),
        ("square_roots.sbs", "3000000"),
        ("binomial.sbs", "14"),
        ("shell_sort.gusb", "600000"),
        ("factorial_digits.gusb", "6000"),
        ("inversions.gusb", "35000"),
        ("divisor_sums.gusb", "2000000"),
        ("change.unb", "700"),
        ("happy_numbers.unb", "2000000"),
        ("coprimes.unb", "2000"),
        ("josephus.eda", "25000000 7"),
        ("darts.eda", "15000000"),
        ("spring.eda", "25000000"),
        ("subsequence.frb", "2000"),
        ("maze.frb", "2000"),
        ("derangements.frb", "11"),
        ("harshad.sbs", "10000000"),
        ("sines.sbs", "2000000"),
        ("towers.sbs", "26"),
        ("random_walk.eda", "15000000"),
        ("triangles.eda", "900"),
        ("stairs.unb", "30"),
        ("closure.gusb", "800"),
        ("polynomials.frb", "15000"),
        ("colourings.frb", "21"),
        ("twin_primes.sbs", "800000"),
        ("heat.gusb", "20000 20000"),
        ("pointer_matrix.frb", "250"),
        ("correlation.frb", "100000"),
        ("stack_machine.frb", "6000000"),
        ("cubes.sbs", "10000000"),
        ("triples.unb", "1300"),
        ("bubble_sort.gusb", "12000"),
    ],
};

pub const TEXTUAL: Set = Set {
    title: "Printing, reading and strings",
    folder: "kernels",
    rounds: 7,
    kernels: &[
        ("printing_floats.eda", "1000000"),
        ("printing.gusb", "5000000"),
        ("reading.gusb", "5000000"),
        ("reading_floats.eda", "2000000"),
        ("strings.sbs", "40000"),
    ],
};
