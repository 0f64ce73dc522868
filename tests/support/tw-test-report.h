/* Reading back what the reports write. */
#pragma once

#include "report/document/tw-document.h"
#include "support/tw-test.h"

/* A name that would be a formula, markup and a terminal command if it were not kept as text. */
#define TW_HOSTILE_NAME "=SUM(A1) <b>& \033[31m{date}"

#define tw_assert_lacks(text, part) g_assert_null (strstr (text, part))

/* A PDF's text by pdftotext, with each run of white space as one space and a form feed after each page. */
char *tw_test_pdf_text (GBytes *pdf);

/* One member of a zip file, such as a workbook; NULL if there is none. */
char *tw_test_zip_member (GBytes *zip, const char *name);

/* Asserts that @text is well-formed XML. */
void tw_test_check_xml (const char *text);

char *tw_test_bytes_text (GBytes *bytes);
