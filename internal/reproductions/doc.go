// Reproductions runs the planned studies, and makes docs/reproductions.md
// from their records and the first release's. Run it from the checkout's root:
//
//	reproductions run [NAME...]   runs the planned trials that are missing, then makes the page
//	reproductions page            only makes the page
package main
