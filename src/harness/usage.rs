//! What a command and everything that it has started are using.

use std::fs;
use std::path::Path;
use std::time::Duration;

/// The processes below a supervisor.
pub struct Family {
    supervisor: u32,
    members: Vec<u32>,
}

impl Family {
    pub fn of(supervisor: u32) -> Self {
        let mut members = children(supervisor);
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            members.extend(children(member));
            next += 1;
        }
        Self { supervisor, members }
    }

    /// Address space is not limited, since recursive programs reserve far more than they touch.
    pub fn exceeds_memory(&self, limit: u64) -> bool {
        let total = |file, fields: [&str; 2]| {
            let kibibytes = |line: &str| {
                let rest = fields.iter().find_map(|field| line.strip_prefix(field))?;
                rest.trim().strip_suffix(" kB")?.parse::<u64>().ok()
            };
            let each = self.members.iter().map(|&member| {
                read(member, file).lines().filter_map(kibibytes).reduce(|a, b| a + b)
            });
            each.map(|used| used.map(|used| used * 1024)).collect::<Vec<_>>()
        };
        // The quick figure counts a page again for each mapping of it; the slow one shares it out.
        let quick = total("status", ["RssAnon:", "RssShmem:"]);
        quick.iter().flatten().sum::<u64>() > limit && {
            let slow = total("smaps_rollup", ["Pss_Anon:", "Pss_Shmem:"]);
            slow.iter().zip(&quick).filter_map(|(slow, quick)| slow.or(*quick)).sum::<u64>() > limit
        }
    }

    pub fn processor_time(&self) -> Duration {
        const TICK: Duration = Duration::from_millis(10);
        // The four times, its own and those of the children that it has waited for, follow its name.
        let ticks = |&process: &u32| {
            let record = read(process, "stat");
            let fields = record.rsplit(')').next().unwrap_or_default().split_whitespace();
            fields.skip(11).take(4).flat_map(str::parse::<u32>).sum::<u32>()
        };
        TICK * self.members.iter().chain([&self.supervisor]).map(ticks).sum()
    }

    /// The longest that any member has been kept waiting for a processor.
    pub fn time_kept_waiting(&self) -> Duration {
        let waited = |&process: &u32| read(process, "schedstat").split(' ').nth(1)?.parse().ok();
        Duration::from_nanos(self.members.iter().filter_map(waited).max().unwrap_or(0))
    }
}

/// The kernel may cut a process's name in the middle of a character.
fn read(process: u32, file: &str) -> String {
    String::from_utf8_lossy(&fs::read(format!("/proc/{process}/{file}")).unwrap_or_default()).into()
}

/// Each thread has its own.
fn children(process: u32) -> Vec<u32> {
    let threads = fs::read_dir(format!("/proc/{process}/task")).into_iter().flatten().flatten();
    let lists: String = threads
        .map(|thread| read(process, &format!("task/{}/children", thread.file_name().display())))
        .collect();
    lists.split_whitespace().flat_map(str::parse).collect()
}

pub fn bytes_in(folder: &Path) -> u64 {
    let files = fs::read_dir(folder).into_iter().flatten().flatten();
    files.flat_map(|file| file.metadata()).map(|file| file.len()).sum()
}
