// Preloaded into a measured process: its last line on stderr is its peak resident memory in MB.
process.on('exit', () => console.error(Math.round(process.resourceUsage().maxRSS / 1024)));
