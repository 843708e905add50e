/* The version of tdn. */
#ifndef TDN_BASE_VERSION_H
#define TDN_BASE_VERSION_H

#define VERSION "0.1.0"

#endif
