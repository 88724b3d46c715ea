// Reproductions runs the published ten-run studies, and makes
// docs/reproductions.md from their records. Run it from the checkout's root:
//
//	reproductions run [STUDY...]   runs the trials that are missing, then makes the page
//	reproductions page             only makes the page
package main
