package main

// states has a collision on purpose: ALABAMA and ARIZONA have the same length
// and the same first and last letters. Open this file in an editor with keyperf
// and take a quick fix, or run "keyperf fix --retune". Then the program compiles.
//
//keyperf:table name=lookupState positions=1,-1
var states = []string{
	"ALABAMA", "ALASKA", "ARIZONA", "ARKANSAS", "CALIFORNIA",
	"COLORADO", "CONNECTICUT", "DELAWARE", "FLORIDA", "GEORGIA",
	"HAWAII", "IDAHO", "ILLINOIS", "INDIANA", "IOWA",
	"KANSAS", "KENTUCKY", "LOUISIANA", "MAINE", "MARYLAND",
	"MASSACHUSETTS", "MICHIGAN", "MINNESOTA", "MISSISSIPPI", "MISSOURI",
	"MONTANA", "NEBRASKA", "NEVADA", "NEW HAMPSHIRE", "NEW JERSEY",
	"NEW MEXICO", "NEW YORK", "NORTH CAROLINA", "NORTH DAKOTA", "OHIO",
	"OKLAHOMA", "OREGON", "PENNSYLVANIA", "RHODE ISLAND", "SOUTH CAROLINA",
	"SOUTH DAKOTA", "TENNESSEE", "TEXAS", "UTAH", "VERMONT",
	"VIRGINIA", "WASHINGTON", "WEST VIRGINIA", "WISCONSIN", "WYOMING",
}
