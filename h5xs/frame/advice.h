/* Ties the advice in a module's message to an option of h5xs. */
#ifndef H5XS_ADVICE_H
#define H5XS_ADVICE_H

/* The words that end the message by naming the option; "" if it concerns none. */
const char *option_advice(const char *message);

#endif
