//! A conversation over a pair of sockets, in which each side waits for the other.

use std::io::{BufRead, Write};
use std::net::{TcpListener, TcpStream};

use lzwdr::{read, write};

use super::settings;

#[test]
fn requests_and_replies_cross_a_socket_pair_with_a_flush_after_each() {
    for threads in [1, 4] {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let [(mut from_server, mut to_server), (from_client, mut to_client)] =
            [TcpStream::connect(listener.local_addr().unwrap()).unwrap(), listener.accept().unwrap().0].map(
                |socket| {
                    // A frame that is held back then fails the test, and does not hang it.
                    socket.set_read_timeout(Some(std::time::Duration::from_secs(60))).unwrap();
                    let decoder = read::Decoder::with_settings(
                        Blocking(socket.try_clone().unwrap()),
                        settings(6, threads),
                    );
                    (decoder.lines(), write::Encoder::with_settings(socket, settings(6, threads)))
                },
            );
        let server = std::thread::spawn(move || {
            for request in from_client.take(3) {
                writeln!(to_client, "{}", request.unwrap().to_uppercase())
                    .and_then(|()| to_client.flush())
                    .unwrap();
            }
            to_client.finish().unwrap();
        });
        for request in ["ping".into(), "the tide comes in ".repeat(200_000), "bye".into()] {
            writeln!(to_server, "{request}").and_then(|()| to_server.flush()).unwrap();
            assert!(from_server.next().unwrap().unwrap() == request.to_uppercase());
        }
        server.join().unwrap();
        assert!(from_server.next().is_none());
    }
}

/// A socket whose timeout is not passed on, since the decoder would answer that by delivering its frames.
struct Blocking(TcpStream);

impl std::io::Read for Blocking {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        Ok(self.0.read(buffer).expect("the peer sends something"))
    }
}

#[test]
fn finished_frames_are_delivered_when_the_source_stalls_within_the_next() {
    struct Stalled;
    impl std::io::Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::ErrorKind::WouldBlock.into())
        }
    }
    let packed = super::in_frames(b"ping\npong\n", 5, settings(6, 1));
    let mut decoder =
        read::Decoder::with_settings(std::io::Read::chain(&packed[..21], Stalled), settings(6, 4));
    assert_eq!(decoder.fill_buf().unwrap(), b"ping\n");
    decoder.consume(5);
    assert_eq!(decoder.fill_buf().unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
}

#[test]
fn finished_frames_are_delivered_after_a_short_read_within_the_next() {
    let packed = super::in_frames(b"ping\npong\n", 5, settings(6, 1));
    let source = std::io::Read::chain(&packed[..21], super::adapters::Untouchable);
    assert_eq!(read::Decoder::with_settings(source, settings(6, 4)).fill_buf().unwrap(), b"ping\n");
}
