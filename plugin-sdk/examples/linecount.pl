package LineCount;
#: Version: 1.0.0
#: Description: Counts the lines of each world, and adds /lines.
#: Author: Mudlark

use strict;
use warnings;
use JSON::PP;

$| = 1;
sub instruct { print encode_json({ do => @_ }), "\n" }

instruct 'listen', events => ['message'];
instruct 'command', name => 'lines', summary => 'Says how many lines this world has sent.';
instruct 'ready';

my %count;
while (my $line = <STDIN>) {
    my $event = decode_json($line);
    my $world = $event->{world} // '';
    if ($event->{event} eq 'message') {
        $count{$world}++;
    } elsif ($event->{event} eq 'command') {
        instruct 'echo', world => $world, text => 'Lines so far: ' . ($count{$world} // 0);
    }
}
